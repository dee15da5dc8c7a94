package dev.reelhouse.cli.erasure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.warehouse.ParquetFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.filter2.compat.FilterCompat;

/**
 * Searches files for a user's text id and number: in their bytes, and in Parquet's decoded rows.
 */
record Traces(Configuration hadoop, String id, long number) {
  /** Returns the files that hold the user, by their paths from the folder. */
  List<String> under(Path folder) throws IOException {
    FileSystem fs = folder.getFileSystem(hadoop);
    List<String> found = new ArrayList<>();
    search(fs instanceof LocalFileSystem local ? local.getRaw() : fs, folder, "", found);
    return found;
  }

  private void search(FileSystem fs, Path folder, String prefix, List<String> found)
      throws IOException {
    for (FileStatus entry : fs.listStatus(folder)) {
      String name = prefix + entry.getPath().getName();
      if (entry.isDirectory()) {
        search(fs, entry.getPath(), name + "/", found);
      } else if (forms().stream().anyMatch((name + content(fs, entry.getPath()))::contains)) {
        found.add(name);
      }
    }
  }

  private String content(FileSystem fs, Path file) throws IOException {
    try (InputStream in = fs.open(file)) {
      String bytes = new String(in.readAllBytes(), ISO_8859_1);
      StringBuilder all = new StringBuilder(bytes);
      if (bytes.startsWith("PAR1") && bytes.endsWith("PAR1") && bytes.length() > 8) {
        new ParquetFiles(hadoop).scan(file, columns -> columns, FilterCompat.NOOP, all::append);
      }
      return all.toString();
    }
  }

  private List<String> forms() {
    return List.of(
        id, Long.toString(number), binary(ByteOrder.BIG_ENDIAN), binary(ByteOrder.LITTLE_ENDIAN));
  }

  private String binary(ByteOrder order) {
    return new String(
        ByteBuffer.allocate(Long.BYTES).order(order).putLong(number).array(), ISO_8859_1);
  }
}
