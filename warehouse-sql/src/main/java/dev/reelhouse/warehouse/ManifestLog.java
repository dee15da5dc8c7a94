package dev.reelhouse.warehouse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The sequence of numbered manifest files. Renaming a new one into place is a warehouse's only
 * commit point.
 */
public final class ManifestLog {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(SerializationFeature.INDENT_OUTPUT);

  private final FileSystem fs;
  private final Path folder;

  ManifestLog(FileSystem fs, Path folder) {
    this.fs = fs;
    this.folder = folder;
  }

  public static ObjectMapper json() {
    return JSON;
  }

  Manifest latest() throws IOException {
    List<Path> files = files();
    try {
      return files.isEmpty() ? Manifest.EMPTY : read(files.get(files.size() - 1));
    } catch (IOException e) {
      if (files().equals(files)) {
        throw e;
      }
      // A writer deleted the file after it was listed, so list again.
      return latest();
    }
  }

  public Path file(long sequence) {
    return new Path(folder, String.format(Locale.ROOT, "manifest-%010d.json", sequence));
  }

  /** Deletes all manifests except the last two, so that there is one to fall back on. */
  public void prune() throws IOException {
    List<Path> files = files();
    for (Path old : files.subList(0, Math.max(0, files.size() - 2))) {
      fs.delete(old, false);
    }
  }

  private List<Path> files() throws IOException {
    return WarehouseFiles.list(fs, folder).stream()
        .map(FileStatus::getPath)
        .filter(path -> path.getName().matches("manifest-\\d{10}\\.json"))
        .toList();
  }

  private Manifest read(Path file) throws IOException {
    try (InputStream in = fs.open(file)) {
      JsonNode json = JSON.readTree(in);
      int format = json.path("format").asInt();
      if (format > Manifest.FORMAT) {
        throw new RefusedException(
            "Cannot open "
                + folder.getParent()
                + ": it has format version "
                + format
                + " and this release reads up to "
                + Manifest.FORMAT
                + ". Upgrade Reelhouse.");
      }
      return Upgrade.manifest(json)
          .orElseThrow(() -> damaged(file, new IOException("A field is missing")));
    } catch (JsonProcessingException | ChecksumException e) {
      throw damaged(file, e);
    }
  }

  private static ReelhouseException damaged(Path file, IOException cause) {
    return new ReelhouseException(
        "Cannot read "
            + file
            + ": it is damaged. Restore it from a backup, or remove it to"
            + " fall back on the manifest before it.",
        cause);
  }
}
