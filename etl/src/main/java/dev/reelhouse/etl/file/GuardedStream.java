package dev.reelhouse.etl.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.function.LongConsumer;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * A stream that reports a failed read as damage to the user's file, and passes the number of bytes
 * read so far to a limit check.
 */
public final class GuardedStream extends ProxyInputStream {
  private final String file;
  private final LongConsumer limit;
  private long count;

  public GuardedStream(String file, InputStream in, LongConsumer limit) {
    super(in);
    this.file = file;
    this.limit = limit;
  }

  /** Also catches unchecked exceptions, which decompressors throw on damaged input. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return Refusals.unlessDamaged(file, () -> super.read(bytes, offset, length));
  }

  @Override
  protected void afterRead(int bytes) {
    count += Math.max(0, bytes);
    limit.accept(count);
  }

  @Override
  protected void handleIOException(IOException e) {
    if (e instanceof CharacterCodingException) {
      throw Refusals.file(
          file,
          "it is cut short, or not all in one encoding",
          "Save it again, or give its --encoding");
    }
    throw Refusals.damaged(file, e);
  }
}
