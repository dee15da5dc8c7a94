package dev.reelhouse.etl;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * Which of the input's files hold which table.
 *
 * @param skipped the files that are no table
 * @param isDataSet whether the input stands for all tables, even those that it has no file for
 */
record Inventory(Map<Table, Candidate> tables, List<String> skipped, boolean isDataSet) {
  /** One file, or a folder of part files, that may be a table. */
  record Candidate(String name, List<InputFile> files) {}

  String sourceOf(Table table) {
    return requireNonNull(tables.get(table)).name();
  }
}
