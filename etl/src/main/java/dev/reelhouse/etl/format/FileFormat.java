package dev.reelhouse.etl.format;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import java.io.IOException;
import java.util.List;

/**
 * One way of storing rows in a file. Each has a package of its own, and a line in {@code Formats}.
 */
public interface FileFormat {
  /** The endings that the names of such files have, in lower case and with no dot. */
  List<String> extensions();

  /** Whether a file is of this format, by its first bytes. */
  boolean recognises(InputFile file) throws IOException;

  /** Whether all such files in a folder are parts of one table, whatever their names. */
  default boolean comesInParts() {
    return false;
  }

  /** The start of the file. Refuses one that is empty, damaged or no data. */
  Head head(InputFile file, Overrides overrides, Scratch scratch) throws IOException;

  /**
   * Finds out how to read the file as a table, and refuses it if it cannot be.
   *
   * @param scratch where to copy a file that executors cannot read in place
   * @param spanBytes about how much of the file one task should read
   */
  Source survey(InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException;
}
