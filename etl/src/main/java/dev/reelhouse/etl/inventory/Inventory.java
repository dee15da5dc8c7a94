package dev.reelhouse.etl.inventory;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import java.util.List;
import java.util.Map;

/**
 * Which of the input's files hold which table.
 *
 * @param skipped the files that are no table
 * @param isDataSet whether the input stands for all tables, even those that it has no file for
 */
public record Inventory(Map<Table, Candidate> tables, List<String> skipped, boolean isDataSet) {
  /** One file, or a folder of part files, that may be a table. */
  public record Candidate(String name, List<InputFile> files) {}

  public String sourceOf(Table table) {
    return requireNonNull(tables.get(table)).name();
  }
}
