package org.persontime.hospital.internal;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;

/**
 * A patient's time in one ward.
 *
 * @param ward tells a transfer from a mere change of keys
 * @param keys the groups under which the stay is tabulated, such as its ward; may be empty
 * @param start the day of arrival
 * @param end the day of transfer or discharge; null while the patient is still there
 */
public record Stay(String ward, List<String> keys, LocalDate start, @Nullable LocalDate end) {
  /** Checks that the stay does not end before it starts. */
  public Stay {
    keys = List.copyOf(keys);
    if (end != null && end.isBefore(start)) {
      throw new DataException("A stay cannot end (" + end + ") before it starts (" + start + ").");
    }
  }

  /** A stay that is tabulated by its ward. */
  public static Stay in(String ward, LocalDate start, LocalDate end) {
    return new Stay(ward, List.of(ward), start, end);
  }
}
