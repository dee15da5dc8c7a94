package dev.reelhouse.online.realtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.bson.BSONException;
import org.bson.Document;
import org.bson.json.JsonParseException;

/**
 * The offsets up to which each stage is known to have missed nothing. They are kept beside Spark's
 * checkpoints, and so are lost or restored with the warehouse.
 */
final class CheckedOffsets {
  private final FileSystem files;
  private final Path file;
  private final Path next;

  CheckedOffsets(Configuration hadoop, Path folder) throws IOException {
    files = folder.getFileSystem(hadoop);
    file = new Path(folder, "checked.json");
    next = new Path(folder, "checked.json.new");
  }

  /** Reads the offsets; empty if the file is missing or corrupt. */
  Map<String, Long> read() throws IOException {
    Map<String, Long> offsets = new HashMap<>();
    try (InputStream in = files.open(files.exists(file) ? file : next)) {
      Document.parse(new String(in.readAllBytes(), UTF_8))
          .forEach((key, offset) -> offsets.put(key, ((Number) offset).longValue()));
    } catch (FileNotFoundException | ChecksumException | JsonParseException | BSONException e) {
      return Map.of();
    }
    return offsets;
  }

  void write(Map<String, Long> offsets) throws IOException {
    try (OutputStream out = files.create(next, true)) {
      out.write(new Document(offsets).toJson().getBytes(UTF_8));
    }
    files.delete(file, false);
    files.rename(next, file);
  }
}
