package org.persontime.table.internal.shape;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.persontime.table.internal.Column;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.Swar;
import org.persontime.table.internal.TextColumn;
import org.persontime.table.internal.TypedColumn;

/**
 * Rows in a hash table with linear probing. One thread adds them, and then any may look them up. A
 * row lies in one piece: four bytes with its size and whether it is in doubt, eight with its
 * position in its file, and then its key and values, as a {@link ValueBuffer} has them.
 */
final class RowsByKey {
  static final int ABSENT = -1;

  /** The slots are one buffer, which holds under 2 GB. */
  static final int MOST_ROWS = 100_000_000;

  private static final int DOUBTFUL = Integer.MIN_VALUE;
  private static final int POSITION = Integer.BYTES;
  private static final int KEY = POSITION + Long.BYTES;

  /** Pages grow to this size. Half of the last one is wasted. */
  private static final int USUAL_PAGE = 1 << 22;

  // An address is a page and a place in it. A page holds the longest row that a file may have.
  private static final int PAGE_BITS = 24;
  private static final int ADDRESS_BITS = 37;

  private final Pages memory;
  private final List<ByteBuffer> pages = new ArrayList<>();
  private int usedOfPage;

  /** For each row, the top of its key's hash and then its address; 0 is free. */
  private ByteBuffer slots;

  private int slotBits = 6;
  private int size;

  RowsByKey(Pages memory) {
    this.memory = memory;
    slots = memory.allocate(Long.BYTES << slotBits);
    pages.add(memory.allocate(1 << 12));
    usedOfPage = Long.BYTES;
  }

  /** Whether so many more rows could be too many, or too much for the addresses. */
  boolean lacksRoomFor(int rows) {
    return size + rows > MOST_ROWS || pages.size() > 1 << (ADDRESS_BITS - PAGE_BITS - 1);
  }

  Stream<String> keys() {
    Cursor cursor = new Cursor();
    return IntStream.range(0, 1 << slotBits)
        .mapToLong(this::entry)
        .filter(entry -> entry != 0)
        .mapToObj(cursor::key);
  }

  private static long hash(TextColumn keys, int row) {
    return Swar.hash(keys.bytes(), keys.start(row), keys.length(row));
  }

  private long entry(int slot) {
    return slots.getLong(slot * Long.BYTES);
  }

  private int home(long hashOrEntry) {
    return (int) (hashOrEntry >>> (Long.SIZE - slotBits));
  }

  private int after(int slot) {
    return (slot + 1) & ((1 << slotBits) - 1);
  }

  private ByteBuffer page(long entry) {
    return pages.get((int) ((entry & ((1L << ADDRESS_BITS) - 1)) >>> PAGE_BITS));
  }

  private static int place(long entry) {
    return (int) entry & ((1 << PAGE_BITS) - 1);
  }

  private void append(long hash, byte[] row, int start, int length) {
    ByteBuffer page = pages.get(pages.size() - 1);
    if (usedOfPage + length > page.capacity()) {
      page = memory.allocate(Math.max(length, nextPage(page)));
      pages.add(page);
      usedOfPage = 0;
    }
    page.put(usedOfPage, row, start, length);
    enter((hash & (-1L << ADDRESS_BITS)) | ((pages.size() - 1L) << PAGE_BITS) | usedOfPage);
    usedOfPage += length;
    if (++size > 3 << (slotBits - 2)) {
      grow();
    }
  }

  /** The addresses allow only so many pages, so a very large table has larger ones. */
  private int nextPage(ByteBuffer last) {
    return Math.min(pages.size() < 32 ? USUAL_PAGE : 1 << PAGE_BITS, 4 * last.capacity());
  }

  private void enter(long entry) {
    int slot = home(entry);
    while (entry(slot) != 0) {
      slot = after(slot);
    }
    slots.putLong(slot * Long.BYTES, entry);
  }

  private void grow() {
    ByteBuffer old = slots;
    slots = memory.allocate(Long.BYTES << ++slotBits);
    for (int at = 0; at < old.capacity(); at += Long.BYTES) {
      if (old.getLong(at) != 0) {
        enter(old.getLong(at));
      }
    }
  }

  /**
   * Looks up the keys of one batch after another, on one thread. The rows that it finds are copied
   * to a buffer of its own, and a match is where one starts there.
   */
  final class Cursor {
    final ValueBuffer buffer = new ValueBuffer();
    private TextColumn keys = new TextColumn();
    private long[] hashes = new long[0];
    private long lastFound;

    /** It keeps the compiler from leaving out the reads of {@link #begin}. */
    @SuppressWarnings("UnusedVariable")
    private long lastSeen;

    /**
     * Starts on some keys, and reads the slots and rows that they lead to. In a large table each is
     * far away in memory, and here the processor can wait for many at once.
     */
    void begin(TextColumn batchKeys, int count) {
      keys = batchKeys;
      buffer.used = 0;
      hashes = hashes.length < count ? new long[2 * count] : hashes;
      for (int row = 0; row < count; row++) {
        hashes[row] = hash(keys, row);
      }
      long seen = 0;
      for (int row = 0; row < count; row++) {
        seen += entry(home(hashes[row]));
      }
      for (int row = 0; row < count; row++) {
        long entry = entry(home(hashes[row]));
        // Where the hash differs, the mask leads to the start of the first page, which is at hand.
        entry &= (((entry ^ hashes[row]) >>> ADDRESS_BITS) - 1) >> (Long.SIZE - 1);
        seen += page(entry).get(place(entry));
      }
      lastSeen = seen;
    }

    /** The match of a row's key, or {@link #ABSENT}. */
    int find(int row) {
      return find(hashes[row], keys, row);
    }

    /** The same for one row of any batch, with no need to {@link #begin} on the others. */
    int findAlone(TextColumn column, int row) {
      return find(hash(column, row), column, row);
    }

    private int find(long hash, TextColumn column, int row) {
      for (int slot = home(hash); entry(slot) != 0; slot = after(slot)) {
        if ((entry(slot) ^ hash) >>> ADDRESS_BITS == 0) {
          lastFound = entry(slot);
          int match = fetch(lastFound);
          if (buffer.holdsBytes(match + KEY, column, row)) {
            return match;
          }
        }
      }
      return ABSENT;
    }

    private String key(long entry) {
      buffer.used = 0;
      int key = fetch(entry) + KEY;
      return IdKeys.text(buffer.bytes, buffer.start(key), buffer.length(key));
    }

    private int fetch(long entry) {
      ByteBuffer page = page(entry);
      int length = page.getInt(place(entry)) & ~DOUBTFUL;
      int match = buffer.reserve(length);
      page.get(place(entry), buffer.bytes, match, length);
      return match;
    }

    /** Adds a row whose key has no match, from columns that {@link ValueBuffer#add} can take. */
    void add(int row, long position, Column[] values) {
      int start = buffer.reserve(KEY);
      Swar.put(buffer.bytes, start + POSITION, position);
      buffer.add(keys, row);
      for (Column column : values) {
        buffer.add(column, row);
      }
      int length = buffer.used - start;
      Swar.put(buffer.bytes, start, length | (position << Integer.SIZE));
      append(hashes[row], buffer.bytes, start, length);
      buffer.used = start;
    }

    /** Puts the row that was found last in doubt. */
    void doubtLastFound() {
      ByteBuffer page = page(lastFound);
      page.putInt(place(lastFound), page.getInt(place(lastFound)) | DOUBTFUL);
    }

    boolean isDoubtful(int match) {
      return ((int) Swar.at(buffer.bytes, match) & DOUBTFUL) != 0;
    }

    long position(int match) {
      return Swar.at(buffer.bytes, match + POSITION);
    }

    /** Where a match has one of its values, counted from 0. */
    int value(int match, int column) {
      int at = match + KEY;
      for (int i = 0; i <= column; i++) {
        at = buffer.next(at);
      }
      return at;
    }

    /** One of the values of some matches, in one of two columns. Without a match it is missing. */
    Column show(int[] matches, int column, TypedColumn days, TextColumn texts) {
      int[] values = new int[matches.length];
      for (int row = 0; row < matches.length; row++) {
        values[row] = matches[row] == ABSENT ? ValueBuffer.NONE : value(matches[row], column);
      }
      return buffer.show(values, days, texts);
    }
  }
}
