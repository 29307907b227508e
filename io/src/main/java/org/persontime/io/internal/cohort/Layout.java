package org.persontime.io.internal.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.persontime.UsageException;
import org.persontime.io.Columns;

/**
 * Which columns of a cohort hold what.
 *
 * @param named what the user wrote for each role; a role left out takes its default, if any
 * @param eventsLast whether an event without an end lasts for good, as it does for prevalence
 * @param eventsOptional whether it will do to have no source of events
 */
public record Layout(Map<Role, List<String>> named, boolean eventsLast, boolean eventsOptional)
    implements Columns {
  /** The columns that have the names of their roles. */
  public static final Layout DEFAULT = new Layout(Map.of(), false, false);

  /** What a column holds. Each role is named by the flag of the same name. */
  public enum Role {
    ID,
    ENTRY,
    EXIT,
    BIRTH,
    AGE_AT_ENTRY,
    /** The status at exit, as {@code COL} or {@code COL=V1,V2}. */
    EVENT,
    EVENT_TIME,
    CENSOR,
    EXPOSED_FROM,
    /** A status at exit that is a competing event, written like {@link #EVENT}. */
    COMPETING,
    COMPETING_TIME,
    /** The state that follows the row. The row's own state is the design's last group. */
    NEXT_STATE;

    /** The flag's name without its dashes, which is also the default column's. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Copies the map. */
  public Layout {
    named = Map.copyOf(named);
  }

  /** The layout behind the library's columns. */
  public static Layout of(Columns columns) {
    if (columns instanceof Layout layout) {
      return layout;
    }
    throw new UsageException("Start from Columns.defaults().");
  }

  @Override
  public Layout id(String column) {
    return with(Role.ID, column);
  }

  @Override
  public Layout entry(String column) {
    return with(Role.ENTRY, column);
  }

  @Override
  public Layout exit(String column) {
    return with(Role.EXIT, column);
  }

  @Override
  public Layout birth(String column) {
    return with(Role.BIRTH, column);
  }

  @Override
  public Layout ageAtEntry(String column) {
    return with(Role.AGE_AT_ENTRY, column);
  }

  @Override
  public Layout event(String column, String... values) {
    return with(Role.EVENT, values.length == 0 ? column : column + "=" + ListedValues.join(values));
  }

  @Override
  public Layout eventTime(String column) {
    return with(Role.EVENT_TIME, column);
  }

  @Override
  public Layout censor(String... columns) {
    return with(Role.CENSOR, columns);
  }

  @Override
  public Layout exposedFrom(String column) {
    return with(Role.EXPOSED_FROM, column);
  }

  /** The same layout, with other columns in a role. */
  public Layout with(Role role, String... columns) {
    Map<Role, List<String>> more = new HashMap<>(named);
    more.put(role, List.of(columns));
    return new Layout(more, eventsLast, eventsOptional);
  }

  /** The same layout, where an event without an end lasts for good. */
  public Layout withLastingEvents() {
    return new Layout(named, true, eventsOptional);
  }

  /** The same layout, where there need be no events. */
  public Layout withOptionalEvents() {
    return new Layout(named, eventsLast, true);
  }

  public boolean names(Role role) {
    return !all(role).isEmpty();
  }

  public List<String> all(Role role) {
    return named.getOrDefault(role, List.of());
  }

  /** The column that is named for a role, or else the role's own name. */
  public String column(Role role) {
    return names(role) ? all(role).get(0) : role.toString();
  }
}
