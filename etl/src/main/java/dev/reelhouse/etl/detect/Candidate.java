package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Field;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A file, or a group of part files, that may hold a table.
 *
 * @param lookups the lookup file of each field whose values are kept in a separate file
 */
record Candidate(
    String name, List<InputFile> files, InputFile largest, Map<Field, Inventory.Lookup> lookups) {
  /** Uses the largest file for detection, since it is the best sample of them all. */
  Candidate(String name, List<InputFile> files) {
    this(name, files, Collections.max(files, Comparator.comparingLong(InputFile::size)), Map.of());
  }
}
