package org.persontime.app.plot;

import java.util.Locale;
import org.persontime.UsageException;

/** The formats that a figure can be written in. */
public enum ImageFormat {
  SVG,
  PNG;

  /** The format that a file's name asks for. */
  public static ImageFormat ofFile(String name) {
    for (ImageFormat format : values()) {
      if (name.toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
        return format;
      }
    }
    throw new UsageException("End the name in .svg or .png.");
  }
}
