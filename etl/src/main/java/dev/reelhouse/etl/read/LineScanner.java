package dev.reelhouse.etl.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** Steps through the lines of a stream, which may end in LF, CRLF or CR, holding one at a time. */
public final class LineScanner implements Closeable {
  private final String file;
  private final InputStream in;
  private final Charset charset;
  private byte[] buffer = new byte[1 << 16];
  private long bufferOffset;
  private int filled;
  private int start;
  private int end;
  private int next;
  private long number;
  private boolean ascii;

  /** Creates a scanner. The stream must be at the span's start, in an ASCII-compatible encoding. */
  public LineScanner(String file, InputStream in, Charset charset, Span span) {
    this.file = file;
    this.in = in;
    this.charset = charset;
    this.bufferOffset = span.offset();
    this.number = span.firstLine() - 1;
  }

  /** Opens a scanner that reads from the start of a span to the end of the file. */
  public static LineScanner open(StoredFile file, Span span, Configuration hadoop)
      throws IOException {
    FSDataInputStream in = Folders.open(file.path(), hadoop);
    in.seek(span.offset());
    InputStream measured =
        BoundedInputStream.builder()
            .setInputStream(in)
            .setMaxCount(file.length() - span.offset())
            .get();
    return new LineScanner(file.name(), measured, file.charset(), span);
  }

  Charset charset() {
    return charset;
  }

  /** Moves to the next line; false if there is none. */
  public boolean advance() throws IOException {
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

  public long number() {
    return number;
  }

  /** Where the line starts in the file; after the last line, the file's length. */
  public long offset() {
    return bufferOffset + start;
  }

  public boolean isAscii() {
    return ascii;
  }

  public byte[] bytes() {
    return Arrays.copyOfRange(buffer, start, end);
  }

  public TextLine line() {
    if (ascii) {
      return new TextLine(number, new String(buffer, start, end - start, ISO_8859_1), true);
    }
    // Windows-1252 text is hardly ever valid UTF-8, so such a line came from a UTF-8 export.
    TextLine utf8 =
        charset.name().equals("windows-1252") ? TextLine.decode(number, bytes(), UTF_8) : null;
    return utf8 != null && utf8.decoded() ? utf8 : TextLine.decode(number, bytes(), charset);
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
        ascii &= b > 0;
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
