package dev.reelhouse.cli.erasure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Overwrites lines of logs where they stand, padded with spaces. A log keeps its inode, its length
 * and its offsets, so a server can go on appending to it and Flume can go on reading it.
 */
final class LogLines {
  private LogLines() {}

  /** Returns the files in and under a folder; none if there is no such folder. */
  static List<Path> under(Path folder, int depth) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder.toRealPath(), depth)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Returns the number of lines that {@code edit} has changed. It must not lengthen a line. */
  static long overwrite(List<Path> logs, UnaryOperator<String> edit) throws IOException {
    long changed = 0;
    for (Path log : logs) {
      try {
        FileTime written = Files.getLastModifiedTime(log);
        long lines = overwrite(log, edit);
        if (lines > 0 && Files.getOwner(log).getName().equals(System.getProperty("user.name"))) {
          // The rating log is rotated and removed by this time, which only its owner may set.
          Files.setLastModifiedTime(log, written);
        }
        changed += lines;
      } catch (NoSuchFileException expiredMeanwhile) {
        // It is gone with all that it held.
      }
    }
    return changed;
  }

  private static long overwrite(Path log, UnaryOperator<String> edit) throws IOException {
    long changed = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(log))) {
      long offset = 0;
      for (byte[] line = next(in); line.length > 0; offset += line.length, line = next(in)) {
        int length = line[line.length - 1] == '\n' ? line.length - 1 : line.length;
        String text = new String(line, 0, length, UTF_8);
        String edited = edit.apply(text);
        if (!edited.equals(text)) {
          String bytes = new String(edited.getBytes(UTF_8), ISO_8859_1);
          try (RandomAccessFile out = new RandomAccessFile(log.toFile(), "rw")) {
            out.seek(offset);
            out.write(StringUtils.rightPad(bytes, length).getBytes(ISO_8859_1), 0, length);
          }
          changed++;
        }
      }
    }
    return changed;
  }

  /** Returns a line with its line feed; empty at the end of the file. */
  private static byte[] next(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int read = in.read(); read >= 0; read = read == '\n' ? -1 : in.read()) {
      line.write(read);
    }
    return line.toByteArray();
  }
}
