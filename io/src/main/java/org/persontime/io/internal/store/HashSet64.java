package org.persontime.io.internal.store;

import java.util.Arrays;

/** A set of well-mixed hashes, by open addressing. It takes 0 and 1 for the same. */
final class HashSet64 {
  private long[] slots = new long[16];
  private int size;

  /** Adds a hash, and returns whether it is new. */
  boolean add(long hash) {
    if (3 * ++size > slots.length) {
      grow();
    }
    return put(slots, hash | 1);
  }

  private static boolean put(long[] slots, long hash) {
    int mask = slots.length - 1;
    int slot = (int) (hash >>> 8) & mask;
    for (long there = slots[slot]; there != 0; there = slots[slot]) {
      if (there == hash) {
        return false;
      }
      slot = (slot + 1) & mask;
    }
    slots[slot] = hash;
    return true;
  }

  private void grow() {
    long[] larger = new long[2 * slots.length];
    for (long hash : slots) {
      if (hash != 0) {
        put(larger, hash);
      }
    }
    slots = larger;
  }

  void clear() {
    Arrays.fill(slots, 0);
    size = 0;
  }
}
