package org.persontime.io.internal.spatial;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.persontime.DataException;

/** Reads the tracks of a GPX 1.0 or 1.1 file. Routes and waypoints are no tracks. */
public final class Gpx {
  private static final int HEAD_BYTES = 4096;

  /** A track point as it is written. What it lacks is empty. */
  record Point(String time, String lon, String lat, long line) {}

  private Gpx() {}

  /** Whether a file is GPX, going by how it starts. */
  public static boolean holds(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zero bytes, UTF-16 reads the same.
      String head =
          new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      return head.matches("(?s)[^\\w<]*<.*") && head.matches("(?s).*<(\\w+:)?gpx\\b.*");
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** Hands over each track's points, under its name or else its number in the file. */
  static void read(Path file, String name, BiConsumer<String, List<Point>> tracks) {
    // The file is data: it may not name other files or addresses, nor define entities.
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      int number = 0;
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("trk")) {
          track(xml, ++number, tracks);
        }
      }
    } catch (XMLStreamException e) {
      String why = String.valueOf(e.getMessage()).replaceAll("(?s).*Message: ", "");
      String where = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
      throw new DataException(
          name + where + ": the GPX cannot be read. " + why + " Export the file again.", e);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }

  private static void track(XMLStreamReader xml, int number, BiConsumer<String, List<Point>> tracks)
      throws XMLStreamException {
    String id = "";
    List<Point> points = new ArrayList<>();
    while (nextChild(xml)) {
      switch (xml.getLocalName()) {
        case "name" -> id = xml.getElementText().strip();
        case "trkseg" -> segment(xml, points);
        default -> skip(xml);
      }
    }
    tracks.accept(id.isEmpty() ? Integer.toString(number) : id, points);
  }

  private static void segment(XMLStreamReader xml, List<Point> points) throws XMLStreamException {
    while (nextChild(xml)) {
      if (xml.getLocalName().equals("trkpt")) {
        points.add(point(xml));
      } else {
        skip(xml);
      }
    }
  }

  private static Point point(XMLStreamReader xml) throws XMLStreamException {
    long line = xml.getLocation().getLineNumber();
    String lon = Objects.requireNonNullElse(xml.getAttributeValue(null, "lon"), "");
    String lat = Objects.requireNonNullElse(xml.getAttributeValue(null, "lat"), "");
    String time = "";
    while (nextChild(xml)) {
      if (xml.getLocalName().equals("time")) {
        time = xml.getElementText().strip();
      } else {
        skip(xml);
      }
    }
    return new Point(time, lon, lat, line);
  }

  /** Moves to the next element's start, or says that the parent ended first. */
  private static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    int event;
    do {
      event = xml.next();
    } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
    return event == XMLStreamConstants.START_ELEMENT;
  }

  private static void skip(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild(xml) ? 1 : -1;
    }
  }
}
