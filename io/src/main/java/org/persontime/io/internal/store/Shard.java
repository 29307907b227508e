package org.persontime.io.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.table.internal.Scratch;
import org.persontime.table.internal.Swar;

/**
 * One thread's part of a {@link Store}. It fills blocks, and writes them all out when it has no
 * more.
 */
public final class Shard implements Keeper {
  /** Takes what a partition holds, a run of whole records at a time. */
  interface Reader {
    /** A buffer with room for so many bytes from {@link #size} on. */
    byte[] room(int length);

    int size();

    /** Takes in the records that have been put in the {@link #room}. */
    void filled(int length);
  }

  private static final int PARTITION_BITS = 9;
  static final int PARTITIONS = 1 << PARTITION_BITS;

  /** Not a power of two, or the ends of all blocks would compete for the same cache lines. */
  static final int BLOCK = 8192 - 64;

  /**
   * Blocks are cut from slabs that are too large for the collector to move, and waste no region.
   */
  private static final int LARGEST_SLAB = (16 << 20) - 64;

  /** Half of the last slab is wasted, so they are smaller until that matters little. */
  private static final int USUAL_SLAB = (4 << 20) - 64;

  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record Block(byte[] slab, int start, int end) {}

  private final RecordFormat format;
  private final long memory;
  private final Scratch scratch;

  private final List<byte[]> slabs = new ArrayList<>();
  private long allocated;
  private int slabInUse;
  private int usedOfSlab;

  // The block that each partition is filling: its slab, its next free byte and its end.
  private final byte[][] openSlabs = new byte[PARTITIONS][0];
  private final int[] positions = new int[PARTITIONS];
  private final int[] limits = new int[PARTITIONS];
  private final List<List<Block>> full = new ArrayList<>();

  private final long[] sizes = new long[PARTITIONS];
  private @Nullable SpillFile file;

  /** For each time that blocks were written out, where each partition starts, and the last ends. */
  private final List<long[]> spills = new ArrayList<>();

  Shard(RecordFormat format, long memory, Scratch scratch) {
    this.format = format;
    this.memory = memory;
    this.scratch = scratch;
    for (int i = 0; i < PARTITIONS; i++) {
      full.add(new ArrayList<>());
    }
  }

  static int partitionOf(long hash) {
    return (int) (hash >>> (Long.SIZE - PARTITION_BITS));
  }

  @Override
  public void add(long header, byte[] id, int idStart, double[][] values, int row) {
    int partition = partitionOf(Swar.hash(id, idStart, RecordFormat.idLength(header)));
    int at = reserve(partition, format.size(header));
    format.write(openSlabs[partition], at, header, id, idStart, values, row);
  }

  /** Adds a hash alone, to a shard that holds nothing else. */
  void addHash(int partition, long hash) {
    int at = reserve(partition, Long.BYTES);
    Swar.put(openSlabs[partition], at, hash);
  }

  /** Adds a packed record to a partition of the caller's choice. */
  void copy(int partition, byte[] bytes, int start) {
    int size = format.size(Swar.at(bytes, start));
    int at = reserve(partition, size);
    System.arraycopy(bytes, start, openSlabs[partition], at, size);
  }

  private int reserve(int partition, int size) {
    if (positions[partition] + size + Long.BYTES > limits[partition]) {
      openBlock(partition);
    }
    int at = positions[partition];
    positions[partition] = at + size;
    return at;
  }

  private void openBlock(int partition) {
    closeBlock(partition);
    if (slabInUse < slabs.size() && usedOfSlab + BLOCK > slabs.get(slabInUse).length) {
      slabInUse++;
      usedOfSlab = 0;
    }
    if (slabInUse == slabs.size()) {
      long wanted =
          slabs.isEmpty() ? 64L * BLOCK : allocated < 8L * LARGEST_SLAB ? USUAL_SLAB : LARGEST_SLAB;
      long size = Math.min(wanted, memory - allocated);
      if (size < BLOCK && !slabs.isEmpty()) {
        spill();
      } else {
        slabs.add(new byte[(int) Math.max(BLOCK, size)]);
        allocated += size;
      }
    }
    openSlabs[partition] = slabs.get(slabInUse);
    positions[partition] = usedOfSlab;
    usedOfSlab += BLOCK;
    limits[partition] = usedOfSlab;
  }

  private void closeBlock(int partition) {
    if (limits[partition] > 0) {
      int start = limits[partition] - BLOCK;
      full.get(partition).add(new Block(openSlabs[partition], start, positions[partition]));
      sizes[partition] += positions[partition] - start;
      limits[partition] = 0;
    }
  }

  private void spill() {
    if (file == null) {
      file = new SpillFile(scratch);
    }
    long[] starts = new long[PARTITIONS + 1];
    for (int partition = 0; partition < PARTITIONS; partition++) {
      closeBlock(partition);
      starts[partition] = file.size();
      for (Block block : full.get(partition)) {
        file.append(block.slab, block.start, block.end - block.start);
      }
      full.get(partition).clear();
    }
    starts[PARTITIONS] = file.size();
    file.flush();
    spills.add(starts);
    slabInUse = 0;
    usedOfSlab = 0;
  }

  /** Ends the writing. From then on any thread may read. */
  void seal() {
    for (int partition = 0; partition < PARTITIONS; partition++) {
      closeBlock(partition);
    }
  }

  long size(int partition) {
    return sizes[partition];
  }

  void read(int partition, Reader target) {
    for (long[] starts : spills) {
      int length = Math.toIntExact(starts[partition + 1] - starts[partition]);
      requireNonNull(file).read(starts[partition], target.room(length), target.size(), length);
      target.filled(length);
    }
    for (Block block : full.get(partition)) {
      int length = block.end - block.start;
      System.arraycopy(block.slab, block.start, target.room(length), target.size(), length);
      target.filled(length);
    }
  }

  void close() {
    slabs.clear();
    full.forEach(List::clear);
    Arrays.fill(openSlabs, new byte[0]);
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
