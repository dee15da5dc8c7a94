package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.tukaani.xz.XZInputStream;

/** The ways in which one file may be compressed. */
public enum Packing {
  GZIP("gz", "gzip"),
  BZIP2("bz2"),
  ZSTD("zst", "zstd"),
  XZ("xz"),
  /** This and the next are the codecs of Hadoop's text output. Only the file's name tells them. */
  DEFLATE("deflate"),
  SNAPPY("snappy");

  static final int MAGIC_BYTES = 6;

  private static final int XZ_MEMORY_KB = 256 << 10;

  private final String endings;

  Packing(String... endings) {
    this.endings = String.join("|", endings);
  }

  /** A regular expression for the endings of such files' names, with no dot. */
  public static String endings() {
    return Arrays.stream(values()).map(packing -> packing.endings).collect(Collectors.joining("|"));
  }

  static Optional<Packing> of(String name, byte[] magic) {
    return Arrays.stream(values()).filter(packing -> packing.marks(name, magic)).findFirst();
  }

  InputStream undo(InputStream in) throws IOException {
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case ZSTD -> new ZstdInputStreamNoFinalizer(in);
      case XZ -> new XZInputStream(in, XZ_MEMORY_KB);
      case DEFLATE -> new InflaterInputStream(in);
      case SNAPPY -> {
        // Not a decompressor from Hadoop's pool, which a damaged file leaves unusable.
        SnappyCodec codec =
            ReflectionUtils.newInstance(SnappyCodec.class, new Configuration(false));
        yield codec.createInputStream(in, codec.createDecompressor());
      }
    };
  }

  private boolean marks(String name, byte[] magic) {
    String start = new String(magic, ISO_8859_1);
    return switch (this) {
      case GZIP -> GzipCompressorInputStream.matches(magic, magic.length);
      case BZIP2 -> BZip2CompressorInputStream.matches(magic, magic.length);
      case ZSTD -> start.startsWith("(\u00B5/\u00FD") || start.startsWith("*M\30", 1);
      case XZ -> start.startsWith("\u00FD7zXZ");
      case DEFLATE -> name.endsWith(".deflate") && start.startsWith("x");
      case SNAPPY -> name.endsWith(".snappy") && start.startsWith("\0");
    };
  }
}
