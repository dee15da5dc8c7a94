package dev.reelhouse.warehouse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Numbered manifest files. The rename that adds one is the only commit point of a warehouse. */
public final class ManifestLog {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final FileSystem fs;
  private final Path folder;

  ManifestLog(FileSystem fs, Path folder) {
    this.fs = fs;
    this.folder = folder;
  }

  Manifest latest() throws IOException {
    List<Path> files = files();
    return files.isEmpty() ? Manifest.EMPTY : read(files.get(files.size() - 1));
  }

  public void commit(Manifest manifest) throws IOException {
    Path draft = new Path(folder, "manifest.draft");
    try (FSDataOutputStream out = fs.create(draft, true)) {
      out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
      out.hsync();
    }
    Path target =
        new Path(folder, String.format(Locale.ROOT, "manifest-%010d.json", manifest.sequence()));
    if (fs.exists(target) || !fs.rename(draft, target)) {
      throw new ReelhouseException(
          "Cannot publish: another command has published to "
              + folder.getParent()
              + " since this one began. Run it again.");
    }
  }

  /** Keeps the last two, since a reader may just have listed the one before. */
  void prune() throws IOException {
    List<Path> files = files();
    for (Path old : files.subList(0, Math.max(0, files.size() - 2))) {
      fs.delete(old, false);
    }
  }

  private List<Path> files() throws IOException {
    try {
      return Arrays.stream(fs.listStatus(folder))
          .map(FileStatus::getPath)
          .filter(path -> path.getName().matches("manifest-\\d{10}\\.json"))
          .sorted()
          .toList();
    } catch (FileNotFoundException nothingPublished) {
      return List.of();
    }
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
      if (format < 1 || !json.has("current") || !json.has("previous")) {
        throw damaged(file, new IOException("A field is missing"));
      }
      return JSON.treeToValue(json, Manifest.class);
    } catch (JsonProcessingException e) {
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
