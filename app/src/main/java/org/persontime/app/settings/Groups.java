package org.persontime.app.settings;

import java.util.List;
import org.persontime.app.command.Arguments;
import org.persontime.app.command.Flags;
import org.persontime.io.internal.table.Field;
import org.persontime.io.internal.table.Table;

/** The columns that {@code --by} names. */
record Groups(List<Field> fields) {
  static Groups of(Arguments arguments, Table table) {
    return new Groups(
        arguments.list(Flags.BY).stream().map(name -> table.field(name, "--by")).toList());
  }

  List<String> names() {
    return fields.stream().map(Field::name).toList();
  }
}
