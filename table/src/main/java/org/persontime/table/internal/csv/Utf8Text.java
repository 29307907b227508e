package org.persontime.table.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.Swar;

/**
 * Turns text in any encoding into well-formed UTF-8 with composed accents, so that equal texts are
 * equal bytes. Plain ASCII is checked a word at a time.
 */
final class Utf8Text extends BlockStream {
  private static final int BLOCK = 1 << 17;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** The bytes that are held back so as not to cut a letter from its accents. */
  private static final int TAIL = 64;

  private final Encoding encoding;

  private final Runnable onStray;
  private final @Nullable CharsetDecoder decoder;
  private final byte[] raw = new byte[BLOCK + Row.PADDING];
  private int held;
  private int heldFrom;
  private boolean ended;
  private byte[] recoded = new byte[0];
  private byte[][] upperHalf = {};
  private byte[] ready = raw;
  private int limit;

  /** {@code onStray} hears of bytes in supposed UTF-8 that had to be read as windows-1252. */
  Utf8Text(InputStream in, Encoding encoding, Runnable onStray) throws IOException {
    super(in);
    this.encoding = encoding;
    this.onStray = onStray;

    decoder = encoding.extendsAscii() ? null : encoding.charset().newDecoder();
    in.skipNBytes(encoding.markLength());
  }

  /** Passes on ASCII, once the byte after it has shown that no accent follows. */
  @Override
  int passOn(byte[] buffer, int offset, int length) throws IOException {
    int wanted = Math.min(length, BLOCK / 2);
    if (ended || decoder != null || wanted < held) {
      return 0;
    }
    System.arraycopy(raw, heldFrom, buffer, offset, held);
    int count = held + in.readNBytes(buffer, offset + held, wanted - held);
    heldFrom = count;
    held = in.readNBytes(raw, count, 1);
    if (held == 1
        && raw[count] >= 0
        && nextHigh(buffer, offset, offset + count) == offset + count) {
      return count;
    }
    System.arraycopy(buffer, offset, raw, 0, count);
    heldFrom = 0;
    held += count;
    return 0;
  }

  @Override
  boolean refill() throws IOException {
    if (ended) {
      return false;
    }
    System.arraycopy(raw, heldFrom, raw, 0, held);
    int filled = held + in.readNBytes(raw, held, BLOCK - held);
    ended = filled < BLOCK;
    Arrays.fill(raw, filled, filled + Row.PADDING, (byte) 0);
    heldFrom = decoder == null ? recode(ended ? filled : cut(filled)) : decode(decoder, filled);
    held = filled - heldFrom;
    offer(ready, limit);
    return true;
  }

  /** The last place before which a block may end: at an ASCII byte, or else at a letter's start. */
  private int cut(int filled) {
    int letter = filled;
    for (int i = filled - 1; i >= filled - TAIL; i--) {
      if (raw[i] >= 0) {
        return i;
      }
      letter = (raw[i] & 0xC0) == 0x80 ? letter : i;
    }
    return letter;
  }

  private int recode(int end) throws IOException {
    boolean utf8 = encoding.charset().equals(UTF_8);
    boolean accents = false;
    int copied = 0;
    int written = 0;
    for (int i = nextHigh(raw, 0, end); i < end; i = nextHigh(raw, i, end)) {
      int length = utf8 ? Encoding.sequenceLength(raw, i, end) : 0;
      if (length > 0) {
        accents |= mayCombine(raw[i], raw[i + 1]);
        i += length;
        continue;
      }
      if (utf8 && encoding.stated()) {
        throw new WrongEncoding();
      }
      if (recoded.length == 0) {
        recoded = new byte[3 * BLOCK];
        upperHalf = encoding.upperHalf();
      }
      System.arraycopy(raw, copied, recoded, written, i - copied);
      written += i - copied;
      for (byte b : upperHalf[raw[i] & 0x7F]) {
        recoded[written++] = b;
      }
      copied = ++i;
    }
    ready = raw;
    limit = end;
    if (copied > 0) {
      System.arraycopy(raw, copied, recoded, written, end - copied);
      ready = recoded;
      limit = written + end - copied;
      if (utf8) {
        onStray.run();
      }
    }
    if (accents) {
      compose(new String(ready, 0, limit, UTF_8));
    }
    return end;
  }

  /** Combining accents, Hangul letters, and the marks of Japanese kana. */
  private static boolean mayCombine(byte first, byte second) {
    return first == (byte) 0xCC
        || first == (byte) 0xCD
        || (first == (byte) 0xE1 && second == (byte) 0x85)
        || (first == (byte) 0xE3 && second == (byte) 0x82);
  }

  /** The position of the next byte that is no ASCII, or else the end. */
  private static int nextHigh(byte[] bytes, int from, int end) {
    int i = from;
    while (i + 32 <= end
        && ((Swar.at(bytes, i)
                    | Swar.at(bytes, i + 8)
                    | Swar.at(bytes, i + 16)
                    | Swar.at(bytes, i + 24))
                & HIGH_BITS)
            == 0) {
      i += 32;
    }
    while (i < end && bytes[i] >= 0) {
      i++;
    }
    return i;
  }

  private int decode(CharsetDecoder from, int filled) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(raw, 0, filled);
    CharBuffer chars = CharBuffer.allocate(2 * filled + 2);
    CoderResult result = from.decode(bytes, chars, ended);
    if (result.isError()) {
      throw new WrongEncoding();
    }
    compose(chars.flip().toString());
    return bytes.position();
  }

  private void compose(String text) {
    ready = Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8);
    limit = ready.length;
  }

  /** Bytes that are no text in the encoding. */
  static final class WrongEncoding extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
