package org.persontime.io.internal.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.ScanRequest;
import org.persontime.table.internal.Swar;
import org.persontime.table.internal.TextColumn;

/**
 * Finds the ids that come twice, from eight bytes for each: most of its hash, and in the other bits
 * roughly where its row is. Equal ids have equal hashes, so it never misses a repeat. Now and then
 * it sees one that is none, which costs only time.
 */
public final class IdCheck implements AutoCloseable {
  private static final int PLACE_BITS = 10;
  private static final long PLACE = (1 << PLACE_BITS) - 1;

  /** A place is so many bits' worth of lines. Places are used in turn, again and again. */
  private static final int LINE_BITS = 14;

  /**
   * One partition of 512 is checked as it fills, so this stands for some thousand repeats in all.
   */
  private static final int MOST_WATCHED = 8;

  private static final int MOST_REPEATS = 50_000;

  /** Ends the reading as soon as it is plain that repeats are common. */
  public static final class TooManyRepeats extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** The ids that may have come twice, and the stretches of lines that hold their rows. */
  public static final class Repeats implements ScanRequest.LineFilter {
    private final HashSet64 hashes = new HashSet64(PLACE_BITS);
    private final BitSet places = new BitSet();

    private synchronized void add(long one, long other) {
      places.set((int) (one & PLACE));
      places.set((int) (other & PLACE));
      hashes.add(one);
      if (hashes.size() > MOST_REPEATS) {
        throw new TooManyRepeats();
      }
    }

    public boolean isEmpty() {
      return places.isEmpty();
    }

    @Override
    public boolean needs(int part, long firstLine, long lastLine) {
      long last = Math.min(lastLine >> LINE_BITS, (firstLine >> LINE_BITS) + PLACE);
      return LongStream.rangeClosed(firstLine >> LINE_BITS, last)
          .anyMatch(block -> places.get(place(part, block << LINE_BITS)));
    }

    /** A keeper that gives the records of these ids to two others, and drops the rest. */
    public Keeper passingTo(Keeper one, Keeper other) {
      return (header, id, start, values, row) -> {
        if (hashes.contains(Swar.hash(id, start, RecordFormat.idLength(header)))) {
          one.add(header, id, start, values, row);
          other.add(header, id, start, values, row);
        }
      };
    }
  }

  /** Notes ids on one thread. The code of a record is the number of its file. */
  private final class Notebook implements Keeper {
    private final Shard shard;
    private final Keeper next;

    Notebook(Shard shard, Keeper next) {
      this.shard = shard;
      this.next = next;
    }

    @Override
    public void add(long header, byte[] id, int start, double[][] values, int row) {
      note(
          Swar.hash(id, start, RecordFormat.idLength(header)),
          place(RecordFormat.code(header), RecordFormat.line(header)));
      next.add(header, id, start, values, row);
    }

    @Override
    public void addAll(ColumnBatch batch, TextColumn ids, int kind, int file, double[][] values) {
      noteAll(batch, ids, file);
      next.addAll(batch, ids, kind, file, values);
    }

    private void noteAll(ColumnBatch batch, TextColumn ids, int file) {
      byte[] bytes = ids.bytes();
      for (int row = 0, size = batch.size(); row < size; row++) {
        if (batch.isKept(row)) {
          note(Swar.hash(bytes, ids.start(row), ids.length(row)), place(file, batch.line(row)));
        }
      }
    }

    private void note(long hash, int place) {
      int partition = Shard.partitionOf(hash);
      shard.addHash(partition, (hash & ~PLACE) | place);
      if (partition == 0) {
        watch(hash);
      }
    }
  }

  private final Store store;
  private final HashSet64 watched = new HashSet64(PLACE_BITS);
  private int watchedRepeats;

  public IdCheck(Resources resources) {
    store = new Store(new RecordFormat(false), resources);
  }

  private static int place(int file, long line) {
    return (int) (((line >> LINE_BITS) + 37L * file) & PLACE);
  }

  /** For each thread, a keeper that notes the id of a record and passes it on. */
  public List<Keeper> noting(Supplier<Keeper> next) {
    return store.shards().stream().<Keeper>map(shard -> new Notebook(shard, next.get())).toList();
  }

  private synchronized void watch(long hash) {
    if (watched.add(hash) != HashSet64.NEW && ++watchedRepeats > MOST_WATCHED) {
      throw new TooManyRepeats();
    }
  }

  /** Checks all the ids. No more can then be noted. */
  public Repeats finish() {
    Repeats repeats = new Repeats();
    store.forEachPartition(
        store.shards().size(),
        () -> {
          Hashes hashes = new Hashes();
          return partition -> {
            for (Shard shard : store.shards()) {
              shard.read(partition, hashes);
            }
            hashes.moveRepeatsTo(repeats);
          };
        });
    return repeats;
  }

  /**
   * Those of one partition. Each sets a bit, and only the few that share theirs are compared. That
   * takes a quarter of the memory of a table for all, and has no branch that goes wrong.
   */
  private static final class Hashes implements Shard.Reader {
    private final HashSet64 seen = new HashSet64(PLACE_BITS);
    private byte[] bytes = new byte[0];
    private int size;

    /** In turn, a word of the bits that are set, and one of those that are set more than once. */
    private long[] bits = new long[0];

    @Override
    public byte[] room(int length) {
      if (bytes.length < size + length) {
        bytes = Arrays.copyOf(bytes, size + length + size / 2);
      }
      return bytes;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void filled(int length) {
      size += length;
    }

    /** Empties it. */
    void moveRepeatsTo(Repeats repeats) {
      int words = Integer.highestOneBit(size / Long.BYTES + 2);
      bits = bits.length < words ? new long[words] : bits;
      Arrays.fill(bits, 0);
      setBits();
      seen.clear();
      for (int at = 0; at < size; at += Long.BYTES) {
        long hash = Swar.at(bytes, at);
        long earlier = (bits[word(hash) + 1] & bit(hash)) == 0 ? HashSet64.NEW : seen.add(hash);
        if (earlier != HashSet64.NEW) {
          repeats.add(hash, earlier);
        }
      }
      size = 0;
    }

    private void setBits() {
      for (int at = 0; at < size; at += Long.BYTES) {
        long hash = Swar.at(bytes, at);
        bits[word(hash) + 1] |= bits[word(hash)] & bit(hash);
        bits[word(hash)] |= bit(hash);
      }
    }

    private int word(long hash) {
      return (int) (hash >>> PLACE_BITS) & (bits.length - 2);
    }

    /** It goes by bits of the hash that choose neither a word nor a partition. */
    private static long bit(long hash) {
      return 1L << (hash >>> 48);
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
