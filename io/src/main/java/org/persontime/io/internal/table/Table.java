package org.persontime.io.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.persontime.DataException;
import org.persontime.UsageException;
import org.persontime.internal.Suggestions;

/** An input of any format. Ask for the fields that you need, then scan the rows. */
public final class Table implements AutoCloseable {
  private static final int NAMES_SHOWN = 40;

  private final String name;
  private final Source source;
  private final List<String> columns;
  private final Spelling spelling;
  private final BitSet wanted = new BitSet();

  /** The name is the one that errors show. */
  public Table(String name, Source source, ReadOptions options) {
    this.name = name;
    this.source = source;
    columns = source.columns().stream().map(String::strip).toList();
    spelling = new Spelling(options);
  }

  public String name() {
    return name;
  }

  /** The column names, without surrounding spaces. */
  public List<String> columns() {
    return columns;
  }

  /** What an error calls a position in this table: "line" or "row". */
  public String rowWord() {
    return source.rowWord();
  }

  /** Whether there is such a column, whatever its case. */
  public boolean has(String column) {
    return columns.stream().anyMatch(column.strip()::equalsIgnoreCase);
  }

  /** The column of this name, whatever its case, if there is one. */
  public Optional<Field> find(String column) {
    int[] matches =
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).equalsIgnoreCase(column.strip()))
            .toArray();
    if (matches.length > 1) {
      throw new DataException(
          name
              + " has "
              + matches.length
              + " columns named \""
              + column
              + "\". Rename all but one of them.");
    }
    return matches.length == 0 ? Optional.empty() : Optional.of(field(matches[0]));
  }

  /** The column at a position, from 0. */
  public Field field(int index) {
    wanted.set(index);
    return new Field(columns.get(index), index, source.labels(index), spelling);
  }

  /** A column that a flag names or could name. Its absence is wrong usage. */
  public Field field(String column, String flag) {
    return find(column)
        .orElseThrow(
            () -> new UsageException(lacks(column) + " Name the right one with " + flag + "."));
  }

  /** A column whose name is fixed. Its absence is bad data. */
  public Field field(String column) {
    return find(column)
        .orElseThrow(() -> new DataException(lacks(column) + " Add or rename a column."));
  }

  private String lacks(String column) {
    String shown = columns.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
    return name
        + " has no column \""
        + column
        + "\"."
        + Suggestions.didYouMean(column, columns)
        + "\nIts columns are: "
        + shown
        + (columns.size() > NAMES_SHOWN ? ", and more." : ".");
  }

  /**
   * Whether time columns hold dates or numbers, going by their first values; empty if by neither.
   */
  public Optional<Boolean> holdsDates(List<Field> fields) {
    long[] datesLessNumbers = {0};
    int[] seen = {0};
    peek(
        row -> {
          for (Field field : fields) {
            if (!field.isMissing(row)) {
              seen[0]++;
              datesLessNumbers[0] += spelling.looksLikeNumber(field.code(row)) ? -1 : 1;
            }
          }
          return seen[0] < 200;
        });
    return seen[0] == 0 ? Optional.empty() : Optional.of(datesLessNumbers[0] > 0);
  }

  /** Looks at rows from the top, faulty ones too, for as long as the receiver wants more. */
  public void peek(Source.Receiver receiver) {
    source.scan(wanted, List.of(receiver));
  }

  /** Reads every row in order, then stops the run if any was faulty and may not be skipped. */
  public void forEach(Faults faults, RowHandler handler) {
    scan(faults, List.of(handler));
    faults.check();
  }

  /** Shares the rows among handlers that each run on a thread, and notes the faulty ones. */
  public void scan(Faults faults, List<? extends RowHandler> handlers) {
    source.scan(wanted, handlers.stream().map(handler -> guard(handler, faults)).toList());
  }

  private Source.Receiver guard(RowHandler handler, Faults faults) {
    return row -> {
      try {
        String defect = row.defect();
        if (defect != null) {
          throw new BadRow(defect);
        }
        handler.accept(row);
        return true;
      } catch (BadRow fault) {
        handler.rejected(row);
        return faults.add(name, source.rowWord(), row.line(), fault);
      }
    };
  }

  @Override
  public void close() {
    source.close();
  }
}
