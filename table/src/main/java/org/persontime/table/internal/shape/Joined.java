package org.persontime.table.internal.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.persontime.internal.Numbers;
import org.persontime.result.internal.Note;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.BatchHandler;
import org.persontime.table.internal.Column;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.DerivedSource;
import org.persontime.table.internal.Faults;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.Position;
import org.persontime.table.internal.RoundedIds;
import org.persontime.table.internal.RowSelection;
import org.persontime.table.internal.ScanRequest;
import org.persontime.table.internal.Scratch;
import org.persontime.table.internal.Table;
import org.persontime.table.internal.TextColumn;
import org.persontime.table.internal.TypedColumn;

/** A table with the columns of another beside its own, matched on a key. */
public final class Joined extends DerivedSource {
  private static final String UNMATCHED = "rows without a match";

  private final Table other;
  private final List<Field> keys = new ArrayList<>();
  private final List<Field> otherKeys = new ArrayList<>();
  private final List<String> columns;

  /** For each column that is added, its position in the other table. */
  private final List<Integer> added = new ArrayList<>();

  /** The added columns in use, by their position here. */
  private final Map<Integer, Field> used = new ConcurrentSkipListMap<>();

  private final List<String> taken = new ArrayList<>();
  private final Lookup lookup;
  private final LongAdder unmatched;
  private final AtomicLong firstUnmatched;
  private final Set<String> examples;

  /** Whether the user asked for the join, and so is told how it went. */
  private boolean reports = true;

  private @Nullable Function<String, BadRow> faultWithoutMatch;

  Joined(Table base, Table other, Join join, String id, Faults faults, Scratch scratch) {
    super(base);
    this.other = other;
    unmatched = base.findings().count(UNMATCHED);
    firstUnmatched = base.findings().first(UNMATCHED);
    examples = base.findings().values(UNMATCHED);
    Map<String, String> renamed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    renamed.putAll(join.description().columns());
    if (join.on().isEmpty()) {
      keys.add(base.field(id, "--id, or the columns to match on with --on after the joined file"));
      otherKeys.add(otherKey(List.of("id", id, keys.get(0).name()), renamed));
    }
    for (String name : join.on()) {
      Field key = base.field(name, "--on");
      keys.add(key);
      otherKeys.add(otherKey(List.of(name, key.name()), renamed));
    }
    columns = new ArrayList<>(base.columns());
    renamed.forEach((name, column) -> offer(name, other.field(column, "--columns").index()));
    for (int i = 0; i < other.columns().size(); i++) {
      offer(other.columns().get(i), i);
    }
    lookup = new Lookup(other, otherKeys, keys, faults, scratch);
    if (join.on().isEmpty()) {
      other.roles().set(Map.of(), Map.of("id", otherKeys.get(0).name()));
    }
  }

  /**
   * Joins two tables of one data model on a column that both have, with no notes.
   *
   * @param faultWithoutMatch makes the fault of a key that matches nothing; null if it is none
   */
  public static Table byKey(
      Table base,
      Table other,
      String key,
      Faults faults,
      Scratch scratch,
      @Nullable Function<String, BadRow> faultWithoutMatch) {
    Joined joined =
        new Joined(base, other, new Join(List.of(key), Description.NONE), key, faults, scratch);
    joined.reports = false;
    joined.faultWithoutMatch = faultWithoutMatch;
    return joined.table();
  }

  /** The other table's column for a key that may go by several names, of which the first stands. */
  private Field otherKey(List<String> names, Map<String, String> renamed) {
    for (String name : names) {
      String stated = renamed.remove(name);
      if (stated != null) {
        return other.field(stated, "--columns");
      }
    }
    String last = names.get(names.size() - 1);
    Field key =
        other.field(
            names.stream().filter(other::has).findFirst().orElse(last),
            "--columns %s=COL after the file, or other columns to match on with --on"
                .formatted(names.get(0)));
    if (other.has(last) && !other.field(last).equals(key)) {
      other.warn(
          "it is matched on \"%s\", though it has \"%s\" too. For that, add --columns %s=%2$s."
              .formatted(key.name(), last, names.get(0)));
    }
    return key;
  }

  private void offer(String name, int index) {
    // Two columns of one name in the other file stay two, so that asking for it is an error.
    boolean clash =
        base.columns().stream().anyMatch(name::equalsIgnoreCase)
            || IntStream.range(0, added.size())
                .anyMatch(i -> isRenamed(i) && nameOfAdded(i).equalsIgnoreCase(name));
    if (!clash) {
      columns.add(name);
      added.add(index);
    } else if (otherKeys.stream().noneMatch(key -> key.index() == index)
        && !added.contains(index)) {
      taken.add(name);
    }
  }

  private String nameOfAdded(int i) {
    return columns.get(base.columns().size() + i);
  }

  private boolean isRenamed(int i) {
    return !nameOfAdded(i).equals(other.columns().get(added.get(i)));
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public List<Table> tables() {
    return List.of(base, other);
  }

  @Override
  public Field field(int index, Supplier<Field> own) {
    if (index < base.columns().size()) {
      return base.field(index);
    }
    Field field = other.field(added.get(index - base.columns().size()));
    used.put(index, field);
    return field.movedTo(index, columns.get(index), other.name());
  }

  @Override
  public void scan(ScanRequest request, List<? extends BatchReceiver> receivers) {
    boolean reads = request.purpose() == ScanRequest.Purpose.READ;
    if (reads) {
      unmatched.reset();
    }
    super.scan(request, receivers);
  }

  @Override
  protected BatchHandler step(ScanRequest request) {
    boolean reads = request.purpose() == ScanRequest.Purpose.READ;
    if (!reads && used.isEmpty()) {
      return batch -> {};
    }
    Lookup.Loaded loaded = lookup.load(List.copyOf(used.values()));
    RowsByKey.Cursor cursor = loaded.rows().new Cursor();
    JoinKeys writer = new JoinKeys(keys, otherKeys);
    Map<Integer, Function<int[], Column>> shown = new HashMap<>();
    used.forEach(
        (index, field) -> {
          int stored = loaded.columns().indexOf(field);
          TypedColumn days = new TypedColumn(TypedColumn.Type.DAY);
          TextColumn texts = new TextColumn();
          shown.put(index, matches -> cursor.show(matches, stored, days, texts));
        });
    return batch -> {
      int[] matches = match(batch, writer.of(batch), cursor, reads);
      shown.forEach((index, column) -> batch.set(index, column.apply(matches)));
    };
  }

  private int[] match(
      ColumnBatch batch, TextColumn written, RowsByKey.Cursor cursor, boolean counting) {
    int[] matches = new int[batch.size()];
    cursor.begin(written, batch.size());
    for (int row = 0; row < matches.length; row++) {
      matches[row] = cursor.find(row);
      if (matches[row] >= 0 && cursor.isDoubtful(matches[row])) {
        batch.reject(row, new BadRow("its match in " + other.name() + " is faulty"));
      } else if (matches[row] < 0 && faultWithoutMatch != null && batch.isKept(row)) {
        batch.reject(row, faultWithoutMatch.apply(keys.get(0).code(batch.row(row))));
      } else if (matches[row] < 0 && counting && reports && batch.isKept(row)) {
        unmatched.increment();
        firstUnmatched.accumulateAndGet(Position.of(batch.part(), batch.line(row)), Math::min);
        if (written.length(row) > 0 && Lookup.wantsMore(examples)) {
          examples.add(IdKeys.text(written.bytes(), written.start(row), written.length(row)));
        }
      }
    }
    return matches;
  }

  /** Adds the line of the joined file to a fault that cites one of its columns. */
  @Override
  public BadRow locate(ColumnBatch batch, int row, BadRow fault) {
    BadRow inner = super.locate(batch, row, fault);
    String origin = "\" of " + other.name();
    if (!inner.problem().contains(origin + ")")) {
      return inner;
    }
    RowsByKey.Cursor cursor = lookup.load(List.of()).rows().new Cursor();
    // Every row of a batch may be faulty, so only this one's key is made.
    int[] match = {RowsByKey.ABSENT};
    new RowSelection()
        .handOver(
            batch,
            new int[] {row},
            1,
            alone -> match[0] = cursor.findAlone(new JoinKeys(keys, otherKeys).of(alone), 0));
    return match[0] == RowsByKey.ABSENT
        ? inner
        : new BadRow(
            inner
                .problem()
                .replace(origin + ")", "\" of " + lookup.place(cursor.position(match[0])) + ")"),
            inner.remedy());
  }

  @Override
  public List<Note> notes(BitSet wanted) {
    List<Note> notes = new ArrayList<>();
    if (reports && !taken.isEmpty()) {
      notes.add(
          new Note(
              ("%s has %s too, and the earlier column stands. To use the later one, name it with"
                      + " --columns NEW=%s after the file.")
                  .formatted(other.name(), String.join(", ", taken), taken.get(0)),
              false));
    }
    if (unmatched.sum() > 0) {
      notes.add(
          new Note(
              "%s no match in %s, and empty values for its columns. The first is %s.%s"
                  .formatted(
                      Numbers.counted(unmatched.sum(), "row has", "rows have"),
                      other.name(),
                      base.lineName(firstUnmatched.get()),
                      cause()),
              true));
    }
    return notes;
  }

  private String cause() {
    String names = keys.stream().map(Field::name).collect(Collectors.joining(", "));
    if (examples.stream().anyMatch(RoundedIds::isRounded)) {
      return " A spreadsheet has rounded values of %s to the like of 1.23457E+15.".formatted(names);
    }
    return lookup
        .difference(examples)
        .map(
            difference ->
                " Values of %s would match but for %s: write them alike in both files."
                    .formatted(names, Spelling.inWords(difference)))
        .orElse("");
  }
}
