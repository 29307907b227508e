package org.persontime.io.internal.store;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.Swar;

/**
 * The records of some people, sorted by person so that they are read in the order in which they
 * lie. A record is known by where it starts. A thread refills one instance again and again.
 */
public final class Partition implements Shard.Reader {
  /** What {@link #next} gives after a person's last record. */
  public static final int NONE = -1;

  /** The byte after a person's records. No record starts with it. */
  private static final byte END = (byte) RecordFormat.KINDS;

  private final RecordFormat format;
  private int passes = 1;
  private int pass;

  // The records as they came, and the person of each.
  private byte[] unsorted = new byte[1024];
  private int size;
  private int[] owners = new int[64];
  private int records;

  private byte[] bytes = new byte[0];

  // By person: the id in one word, where it is among the unsorted, and the bytes of their records.
  private long[] marks = new long[64];
  private int[] firsts = new int[marks.length];
  private int[] extents = new int[marks.length];
  private int people;

  /** Open addressing, at most a quarter full: a person plus one. */
  private int[] slots = new int[4 * marks.length];

  Partition(RecordFormat format) {
    this.format = format;
  }

  /**
   * Empties it. Of the records to come it keeps the people whose turn it is in one of some passes.
   */
  void clear(int newPass, int newPasses) {
    size = 0;
    records = 0;
    people = 0;
    Arrays.fill(slots, 0);
    pass = newPass;
    passes = newPasses;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public byte[] room(int length) {
    long needed = (long) size + length + 2 * Long.BYTES;
    if (needed > unsorted.length) {
      unsorted = Arrays.copyOf(unsorted, Math.toIntExact(needed + needed / 4));
    }
    return unsorted;
  }

  @Override
  public void filled(int length) {
    int end = passes == 1 ? size + length : keepThisPass(size + length);
    byte[] from = unsorted;
    for (int at = size; at < end; ) {
      long head = Swar.at(from, at);
      int person = personOf(at + RecordFormat.ID, RecordFormat.idLength(head));
      if (records == owners.length) {
        owners = Arrays.copyOf(owners, 2 * records);
      }
      owners[records++] = person;
      extents[person] += format.size(head);
      at += format.size(head);
    }
    size = end;
  }

  /** Drops the new records of other passes, and returns where the rest end. */
  private int keepThisPass(int end) {
    int kept = size;
    for (int at = size; at < end; ) {
      long head = Swar.at(unsorted, at);
      long hash = Swar.hash(unsorted, at + RecordFormat.ID, RecordFormat.idLength(head));
      if (((hash >>> 32) & 0x3FFFFF) % passes == pass) {
        System.arraycopy(unsorted, at, unsorted, kept, format.size(head));
        kept += format.size(head);
      }
      at += format.size(head);
    }
    return kept;
  }

  /** A short id is its own mark, with its length. That of a longer one is a hash, and negative. */
  private int personOf(int id, int length) {
    long mark =
        length < Long.BYTES
            ? Swar.withLength(unsorted, id, length)
            : Swar.hash(unsorted, id, length) | Long.MIN_VALUE;
    int mask = slots.length - 1;
    for (int slot = home(mark) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int person = slots[slot] - 1;
      if (marks[person] == mark && (mark >= 0 || isIdOf(person, id, length))) {
        return person;
      }
    }
    return addPerson(mark, id);
  }

  /** Fibonacci hashing (Knuth). The partition's own hash has the same top bits for all its ids. */
  private static int home(long mark) {
    return (int) (((mark ^ (mark >>> 29)) * 0x9E3779B97F4A7C15L) >>> 33);
  }

  private boolean isIdOf(int person, int id, int length) {
    int first = firsts[person];
    return RecordFormat.idLength(Swar.at(unsorted, first)) == length
        && Swar.equal(unsorted, first + RecordFormat.ID, unsorted, id, length);
  }

  private int addPerson(long mark, int id) {
    if (people == marks.length) {
      marks = Arrays.copyOf(marks, 2 * people);
      firsts = Arrays.copyOf(firsts, 2 * people);
      extents = Arrays.copyOf(extents, 2 * people);
      slots = new int[2 * slots.length];
      for (int person = 0; person < people; person++) {
        enter(person);
      }
    }
    marks[people] = mark;
    firsts[people] = id - RecordFormat.ID;
    extents[people] = 0;
    enter(people);
    return people++;
  }

  private void enter(int person) {
    int mask = slots.length - 1;
    int slot = home(marks[person]) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = person + 1;
  }

  /**
   * Sorts the records, and hands over the first of each person. It is called once for a filling.
   */
  void forEachPerson(IntConsumer action) {
    layOutPeople();
    moveRecords();
    for (int person = 0, first = 0; person < people; first = extents[person++] + 1) {
      bytes[extents[person]] = END;
      action.accept(first);
    }
  }

  /** Turns each person's extent into the place for their next record. */
  private void layOutPeople() {
    int end = 0;
    for (int person = 0; person < people; person++) {
      int start = end;
      end += extents[person] + 1;
      extents[person] = start;
    }
    if (bytes.length < end + Long.BYTES) {
      bytes = new byte[end + end / 4 + Long.BYTES];
    }
  }

  private void moveRecords() {
    for (int record = 0, at = 0; record < records; record++) {
      int length = format.size(Swar.at(unsorted, at));
      System.arraycopy(unsorted, at, bytes, extents[owners[record]], length);
      extents[owners[record]] += length;
      at += length;
    }
  }

  void copy(int record, Shard shard, int partition) {
    shard.copy(partition, bytes, record);
  }

  /** Another record of the same person, or {@link #NONE}. */
  public int next(int record) {
    int next = record + format.size(Swar.at(bytes, record));
    return bytes[next] == END ? NONE : next;
  }

  public int kind(int record) {
    return RecordFormat.kind(bytes[record]);
  }

  /** As {@link RecordFormat#header(int, int, int, long)} made it, if its kind keeps its origin. */
  public long header(int record) {
    return format.header(bytes, record);
  }

  public String id(int record) {
    int start = record + RecordFormat.ID;
    return IdKeys.text(bytes, start, valuesOf(record) - start);
  }

  /** Where a record's values are, for {@link #value}. */
  public int valuesOf(int record) {
    return record + RecordFormat.ID + RecordFormat.idLength(Swar.at(bytes, record));
  }

  public double value(int values, int slot) {
    return format.value(bytes, values, slot);
  }
}
