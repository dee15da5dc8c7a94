package dev.reelhouse.cli.option;

import dev.reelhouse.etl.DecodedText;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A text file with one id on each line, as {@code --users-file} takes it. */
public final class IdFile {
  private static final int MOST_MEGABYTES = 64;

  private IdFile() {}

  /**
   * Returns the ids in the file's order, each once. Blank lines, and spaces around an id, are left
   * out.
   *
   * @throws RefusedException if the file cannot be read, is too large or holds no id
   */
  public static List<String> read(Path file) {
    List<String> ids =
        text(file).lines().map(String::strip).filter(id -> !id.isEmpty()).distinct().toList();
    if (ids.isEmpty()) {
      throw refusal(file, "it holds no id. Give a text file with one id on each line");
    }
    return ids;
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_MEGABYTES << 20);
      if (in.read() >= 0) {
        throw refusal(file, "it is larger than " + MOST_MEGABYTES + " MB. Split it");
      }
      return bytes.length == 0 ? "" : DecodedText.of(file.toString(), bytes);
    } catch (IOException e) {
      throw refusal(
          file,
          "it is missing, or is no file that can be read. Give a text file with one id on each"
              + " line");
    }
  }

  private static RefusedException refusal(Path file, String reason) {
    return new RefusedException("Cannot read " + file + ": " + reason + ".");
  }
}
