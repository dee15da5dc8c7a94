package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * A file in a folder or an archive. What it is, its first bytes tell, whatever it is called.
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

  /** The content, with its {@link Packing} undone. */
  public InputStream unpacked() throws IOException {
    Optional<Packing> packing = Packing.of(name, magic());
    InputStream in = content.get();
    if (packing.isEmpty()) {
      return in;
    }
    try {
      InputStream plain = packing.get().undo(new BufferedInputStream(in, 1 << 16));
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

  /** Whether the unpacked content starts with these bytes, each written as one character. */
  public boolean startsWith(String magic) throws IOException {
    return new String(start(), ISO_8859_1).startsWith(magic);
  }

  public boolean isPacked() throws IOException {
    return Packing.of(name, magic()).isPresent();
  }

  public boolean isZip() throws IOException {
    String magic = new String(magic(), ISO_8859_1);
    return magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6");
  }

  /**
   * The columns and values that folders such as {@code day=2024-01-05} give it, outermost first.
   */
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

  private byte[] magic() throws IOException {
    try (InputStream in = content.get()) {
      return in.readNBytes(Packing.MAGIC_BYTES);
    }
  }
}
