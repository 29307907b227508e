package org.persontime.table.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. The first byte is the lowest. */
public final class Swar {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private Swar() {}

  /** The eight bytes from a position on. */
  public static long at(byte[] bytes, int position) {
    return (long) LONGS.get(bytes, position);
  }

  public static void put(byte[] bytes, int position, long word) {
    LONGS.set(bytes, position, word);
  }

  /** A word that holds one byte eight times. */
  public static long repeat(byte b) {
    return (b & 0xFFL) * 0x0101010101010101L;
  }

  /** The top bit of each byte that is the same in both words (Warren, Hacker's Delight, 6-1). */
  public static long matches(long word, long repeated) {
    long difference = word ^ repeated;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  /** Whether two texts of one length are the same. Each is followed by eight readable bytes. */
  public static boolean equal(byte[] one, int start, byte[] other, int otherStart, int length) {
    int done = 0;
    for (; length - done >= Long.BYTES; done += Long.BYTES) {
      if (at(one, start + done) != at(other, otherStart + done)) {
        return false;
      }
    }
    return lowBytes(at(one, start + done) ^ at(other, otherStart + done), length - done) == 0;
  }

  /** A hash of a text that is followed by eight readable bytes. */
  public static long hash(byte[] bytes, int start, int length) {
    long hash = length;
    int done = 0;
    for (; length - done > Long.BYTES; done += Long.BYTES) {
      hash = mix(hash ^ at(bytes, start + done));
    }
    // A shift by all 64 bits would shift nothing.
    long last = length == 0 ? 0 : at(bytes, start + done) << (Byte.SIZE * (done - length));
    return mix(hash ^ last);
  }

  /** A text of fewer than eight bytes in one word, with its length in the last byte. */
  public static long withLength(byte[] bytes, int start, int length) {
    return lowBytes(at(bytes, start), length) | ((long) length << 56);
  }

  /** The first bytes of a word, of which there are fewer than eight. */
  static long lowBytes(long word, int count) {
    return word & ((1L << (Byte.SIZE * count)) - 1);
  }

  /**
   * The finaliser of SplitMix64 (Steele, Lea and Flood 2014). With less mixing, the digits of one
   * word can cancel those of the next, and ids seem to repeat that do not.
   */
  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
