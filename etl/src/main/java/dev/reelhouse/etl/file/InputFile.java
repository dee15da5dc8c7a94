package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * A file in a folder or an archive.
 *
 * @param name its path from the top of the input, with forward slashes
 * @param size its size in bytes, before any decompression by {@link #unpacked}
 * @param path its location; empty for an entry of a zip
 */
public record InputFile(
    String name, long size, Optional<Path> path, IOSupplier<InputStream> content) {
  private static final int START_BYTES = 1024;
  private static final int DECOMPRESSOR_KB = 256 << 10;

  /** The compression formats that are detected by a signature, which no text starts with. */
  private static final Set<String> SIGNED = Set.of("gz", "bzip2", "xz", "zstd");

  /**
   * Matches the extensions of Hadoop's codecs, which have no signature. On a Parquet or ORC file
   * such an extension names the internal codec instead.
   */
  private static final Pattern HADOOP_CODEC =
      Pattern.compile(".*(?<!\\.parquet|\\.orc)\\.(deflate|snappy|lz4)");

  public static InputFile of(String name, FileStatus file, Configuration hadoop) {
    return new InputFile(
        name,
        file.getLen(),
        Optional.of(file.getPath()),
        () -> Folders.open(file.getPath(), hadoop));
  }

  /** Opens the content, decompressing it if needed. */
  public InputStream unpacked() throws IOException {
    InputStream in = new BufferedInputStream(content.get());
    String kind = compression(in);
    if (kind.isEmpty()) {
      return in;
    }
    try {
      InputStream buffered = new BufferedInputStream(in, 1 << 16);
      InputStream plain =
          SIGNED.contains(kind)
              ? new CompressorStreamFactory(true, DECOMPRESSOR_KB)
                  .createCompressorInputStream(kind, buffered)
              : decoded(
                  new CompressionCodecFactory(new Configuration(false)).getCodecByName(kind),
                  buffered);
      return new GuardedStream(name, plain, count -> Limits.checkUnpacked(name, size, count));
    } catch (IOException e) {
      in.close();
      throw Refusals.damaged(name, e);
    }
  }

  /** Returns the first bytes of the unpacked content, one character for each byte. */
  public String start() throws IOException {
    try (InputStream in = unpacked()) {
      return new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
  }

  public boolean isPacked() throws IOException {
    try (InputStream in = new BufferedInputStream(content.get())) {
      return !compression(in).isEmpty();
    }
  }

  public boolean isZip() throws IOException {
    return !isPacked() && (start().startsWith("PK\3\4") || start().startsWith("PK\5\6"));
  }

  /** Returns the columns and values of folders such as {@code day=2024-01-05}, outermost first. */
  public Map<String, String> partitions() {
    Map<String, String> values = new LinkedHashMap<>();
    List<String> folders = List.of(name.split("/", -1));
    for (String folder : folders.subList(0, folders.size() - 1)) {
      String[] pair = folder.split("=", 2);
      if (pair.length == 2) {
        String value = ExternalCatalogUtils.unescapePathName(pair[1]);
        values.put(
            pair[0], value.equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME()) ? "" : value);
      }
    }
    return values;
  }

  private String compression(InputStream in) {
    String signature;
    try {
      signature = CompressorStreamFactory.detect(in);
    } catch (CompressorException none) {
      signature = "";
    }
    Matcher codec = HADOOP_CODEC.matcher(name);
    return SIGNED.contains(signature) ? signature : codec.matches() ? codec.group(1) : "";
  }

  /** Uses a new decompressor, because a damaged file would leave a pooled one unusable. */
  private static InputStream decoded(CompressionCodec codec, InputStream in) throws IOException {
    return codec.createInputStream(in, codec.createDecompressor());
  }
}
