package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A file in a folder or in a zip. What it is, its first bytes tell, whatever it is called.
 *
 * @param name its path from the top of the input, with forward slashes
 * @param size as stored
 * @param path empty inside a zip
 */
public record InputFile(
    String name, long size, Optional<Path> path, IOSupplier<InputStream> content) {
  private static final int START_BYTES = 1024;

  public static InputFile of(String name, FileStatus file, Configuration hadoop) {
    return new InputFile(
        name,
        file.getLen(),
        Optional.of(file.getPath()),
        () -> Folders.open(file.getPath(), hadoop));
  }

  /** The content, with gzip or bzip2 undone. */
  public InputStream unpacked() throws IOException {
    byte[] magic = magic();
    InputStream in = content.get();
    if (!isGzip(magic) && !isBzip2(magic)) {
      return in;
    }
    try {
      InputStream buffered = new BufferedInputStream(in, 1 << 16);
      InputStream plain =
          isGzip(magic)
              ? GzipCompressorInputStream.builder()
                  .setInputStream(buffered)
                  .setDecompressConcatenated(true)
                  .get()
              : new BZip2CompressorInputStream(buffered, true);
      return new GuardedStream(name, plain, count -> Limits.checkUnpacked(name, size, count));
    } catch (IOException e) {
      in.close();
      throw Refusals.damaged(name, e);
    }
  }

  /** The first bytes of the unpacked content. */
  public byte[] start() throws IOException {
    try (InputStream in = unpacked()) {
      return in.readNBytes(START_BYTES);
    }
  }

  public boolean isPacked() throws IOException {
    byte[] magic = magic();
    return isGzip(magic) || isBzip2(magic);
  }

  public boolean isZip() throws IOException {
    String magic = new String(magic(), ISO_8859_1);
    return magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6");
  }

  private byte[] magic() throws IOException {
    try (InputStream in = content.get()) {
      return in.readNBytes(4);
    }
  }

  private static boolean isGzip(byte[] magic) {
    return GzipCompressorInputStream.matches(magic, magic.length);
  }

  private static boolean isBzip2(byte[] magic) {
    return BZip2CompressorInputStream.matches(magic, magic.length);
  }
}
