package org.persontime.table.internal.parquet;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.persontime.table.internal.Column;
import org.persontime.table.internal.DictionaryColumn;
import org.persontime.table.internal.Row;

/**
 * Reads a column that has at most one value in each row. No batch reaches over the end of a page,
 * so texts stay where they were unpacked. A dictionary is converted once, and rows pick from it.
 */
final class FlatColumnReader implements ColumnReader {
  static final int DATA_PAGE = 0;
  private static final int DICTIONARY_PAGE = 2;
  private static final int DATA_PAGE_V2 = 3;
  private static final int OLD_DICTIONARY_CODES = 2;
  private static final int DICTIONARY_CODES = 8;

  private final StoredColumn column;
  private final Supplier<Conversion> conversions;
  private final PageReader pages;
  private final PageValues stored;
  private final Conversion conversion;
  private final int[] positions = new int[BATCH_ROWS];
  private final int[] presence = new int[BATCH_ROWS];
  private final DictionaryColumn coded = new DictionaryColumn();
  private @Nullable Column picked;

  private long leftInGroup;
  private @Nullable Column dictionary;
  private int dictionarySize;

  // The current page has either codes or values, unless all its rows are empty.
  private int leftInPage;
  private @Nullable RunDecoder levels;
  private @Nullable RunDecoder codes;
  private PageValues.@Nullable Decoder values;

  FlatColumnReader(FileChannel file, StoredColumn column, Supplier<Conversion> conversions)
      throws IOException {
    this.column = column;
    this.conversions = conversions;
    pages = new PageReader(file);
    stored = new PageValues(column);
    conversion = conversions.get();
  }

  @Override
  public void begin(Footer.RowGroup group) throws IOException {
    Footer.Chunk chunk = group.chunks().get(column.leaf());
    if (chunk.values() != group.rows()) {
      throw wrongCount();
    }
    pages.begin(chunk);
    leftInGroup = group.rows();
    leftInPage = 0;
    dictionary = null;
  }

  @Override
  public int available() throws IOException {
    while (leftInPage == 0) {
      ThriftStruct header = pages.next();
      switch (header.smallCount(1)) {
        case DICTIONARY_PAGE -> readDictionary(header.struct(7), header.smallCount(2));
        case DATA_PAGE -> beginPage(header.struct(5), header.smallCount(2));
        case DATA_PAGE_V2 -> beginPageV2(header.struct(8), header.smallCount(2));
        default -> {} // Other pages hold no values.
      }
    }
    return leftInPage;
  }

  private void readDictionary(ThriftStruct header, int length) throws IOException {
    ByteCursor page = pages.unpack(length);
    if (column.physical().isBytes()) {
      // The texts must outlive the page's buffer.
      byte[] kept = Arrays.copyOf(page.bytes, page.end + Row.PADDING);
      page = new ByteCursor(kept, page.position(), page.end);
    }
    dictionarySize = header.smallCount(1);
    PageValues entries = column.physical().isBytes() ? new PageValues(column) : stored;
    entries.decoder(PageValues.PLAIN, page).read(dictionarySize);
    dictionary = conversions.get().apply(entries, dictionarySize);
  }

  private void beginPage(ThriftStruct header, int length) throws IOException {
    ByteCursor page = pages.unpack(length);
    if (column.isOptional() && header.count(3) != PageValues.RUNS) {
      throw new IOException("it marks missing values in a way that has long been given up");
    }
    levels = column.isOptional() ? new RunDecoder(page.split(page.int32()), 1) : null;
    beginValues(header.smallCount(1), header.smallCount(2), page);
  }

  /** Here the marks of missing values are not packed with the values. */
  private void beginPageV2(ThriftStruct header, int length) throws IOException {
    ByteCursor body = pages.body();
    body.take(header.count(6));
    ByteCursor marks = body.split(header.count(5));
    levels = column.isOptional() ? new RunDecoder(marks, 1) : null;
    beginValues(
        header.smallCount(1),
        header.smallCount(4),
        header.number(7, 1) == 1 ? pages.unpack(length - body.position()) : body);
  }

  private void beginValues(int rows, int encoding, ByteCursor page) throws IOException {
    if (rows > leftInGroup) {
      throw wrongCount();
    }
    leftInGroup -= rows;
    leftInPage = rows;
    codes = null;
    values = null;
    if (page.remaining() == 0) {
      return;
    }
    if (encoding == DICTIONARY_CODES || encoding == OLD_DICTIONARY_CODES) {
      codes = new RunDecoder(page, page.unsignedByte());
    } else {
      values = stored.decoder(encoding, page);
    }
  }

  @Override
  public Column read(int rows) throws IOException {
    leftInPage -= rows;
    int present = countPresent(rows);
    if (codes != null && dictionary != null) {
      codes.read(positions, present);
      checkCodes(present);
      spread(present, rows);
      coded.begin(dictionary, dictionarySize, positions, rows);
      return coded;
    }
    Column source = readValues(present);
    if (present == rows) {
      return source;
    }
    Arrays.setAll(positions, i -> i);
    spread(present, rows);
    picked = source.pick(positions, rows, picked);
    return picked;
  }

  private Column readValues(int count) throws IOException {
    if (values != null) {
      values.read(count);
    } else if (count > 0) {
      throw wrongCount();
    }
    return conversion.apply(stored, count);
  }

  /** Unless every row has a value, this notes in {@link #presence} which have. */
  private int countPresent(int rows) throws IOException {
    if (levels == null || levels.skipsRunOf(1, rows)) {
      return rows;
    }
    levels.read(presence, rows);
    int count = 0;
    int all = 0;
    for (int row = 0; row < rows; row++) {
      count += presence[row];
      all |= presence[row];
    }
    if (all > 1) {
      throw wrongCount();
    }
    return count;
  }

  private void checkCodes(int count) throws IOException {
    int last = dictionarySize - 1;
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= positions[i] | (last - positions[i]);
    }
    if (signs < 0) {
      throw new IOException("a value is not in its column's dictionary");
    }
  }

  /** Moves the positions of the values to their rows, and gives the other rows -1. */
  private void spread(int present, int rows) {
    for (int row = rows - 1, next = present; present < rows && row >= 0; row--) {
      next -= presence[row];
      positions[row] = positions[next] | (presence[row] - 1);
    }
  }

  private static IOException wrongCount() {
    return new IOException("a column has not as many values as there are rows");
  }
}
