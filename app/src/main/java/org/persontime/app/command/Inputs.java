package org.persontime.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.persontime.io.internal.formats.Tables;
import org.persontime.io.internal.table.Progress;
import org.persontime.io.internal.table.Scratch;
import org.persontime.io.internal.table.Table;

/** The inputs of one run. It opens them, remembers them for the provenance, and closes them. */
public final class Inputs implements AutoCloseable {
  private final Arguments arguments;
  private final Locator locator;
  private final Scratch scratch;
  private final Progress progress;
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Map<Option, Path> located = new HashMap<>();
  private final List<Table> tables = new ArrayList<>();

  Inputs(Arguments arguments, Locator locator, Scratch scratch, Progress progress) {
    this.arguments = arguments;
    this.locator = locator;
    this.scratch = scratch;
    this.progress = progress;
  }

  /** The table that an option names. */
  public Table table(Option option) {
    Table table = Tables.open(file(option), name(option), ReadFlags.options(arguments), progress);
    tables.add(table);
    return table;
  }

  /** The file that an option names, for inputs that are no tables. */
  public Path file(Option option) {
    // Standard input can be taken once only, and a command may look at a file before it reads it.
    Path path =
        located.computeIfAbsent(option, key -> locator.locate(arguments.text(key), scratch));
    files.put(name(option), path);
    return path;
  }

  /** What errors call the input that an option names. */
  public String name(Option option) {
    return locator.describe(arguments.text(option));
  }

  /** The files opened so far, by name. */
  public Map<String, Path> files() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(files));
  }

  @Override
  public void close() {
    tables.forEach(Table::close);
  }
}
