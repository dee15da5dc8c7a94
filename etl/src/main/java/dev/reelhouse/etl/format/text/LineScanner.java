package dev.reelhouse.etl.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Steps through the lines of a stream, which may end in LF, CRLF or CR, holding one at a time. */
final class LineScanner implements Closeable {
  private final String file;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private long bufferOffset;
  private int filled;
  private int start;
  private int end;
  private int next;
  private long number;
  private boolean ascii;

  /** The stream is at the start of line {@code firstLine}, {@code offset} bytes into its file. */
  LineScanner(String file, InputStream in, long offset, long firstLine) {
    this.file = file;
    this.in = in;
    this.bufferOffset = offset;
    this.number = firstLine - 1;
  }

  /** Moves to the next line; false if there is none. */
  boolean advance() throws IOException {
    start = next;
    number++;
    ascii = true;
    int length = scan(0);
    // One byte past the line end is needed too, to tell CR from CRLF.
    while (start + length + 1 >= filled && fill()) {
      length = scan(length);
    }
    end = start + length;
    boolean crlf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
    next = Math.min(filled, end + (crlf ? 2 : 1));
    return start < filled;
  }

  long number() {
    return number;
  }

  /** Where the line starts in the file; after the last line, the file's length. */
  long offset() {
    return bufferOffset + start;
  }

  boolean isAscii() {
    return ascii;
  }

  byte[] bytes() {
    return Arrays.copyOfRange(buffer, start, end);
  }

  TextLine line(Charset charset) {
    return ascii
        ? new TextLine(number, new String(buffer, start, end - start, ISO_8859_1), true)
        : Encodings.decode(number, bytes(), charset);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** The length of the line, or of as much of it as the buffer has. */
  private int scan(int known) {
    byte[] bytes = buffer;
    int at = start + known;
    for (; at < filled; at++) {
      byte b = bytes[at];
      if (b <= '\r') {
        if (b == '\n' || b == '\r') {
          break;
        }
        ascii &= b >= 0;
      }
    }
    if (at - start > Limits.LINE_BYTES) {
      throw Refusals.file(
          file,
          "line " + number + " is longer than the limit of " + (Limits.LINE_BYTES >> 20) + " MB",
          "Check that it is a text file with one row on each line");
    }
    return at - start;
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, filled - start);
    bufferOffset += start;
    filled -= start;
    start = 0;
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int read = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(0, read);
    return read >= 0;
  }
}
