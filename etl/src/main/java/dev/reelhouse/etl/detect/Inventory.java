package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Table;
import java.util.List;
import java.util.Map;

/**
 * Which of the input's files hold which table. Only events may have several sources.
 *
 * @param skipped the files that were not assigned to a table
 * @param isDataSet whether the input is a folder or an archive with ratings or events
 */
record Inventory(Map<Table, List<Candidate>> tables, List<String> skipped, boolean isDataSet) {

  /**
   * A lookup file, which maps ids to texts.
   *
   * @param columns its columns as if it were a movies file: the id is movieId and the text is title
   */
  record Lookup(InputFile file, Columns columns) {}

  boolean hasFeedback() {
    return tables.keySet().stream().anyMatch(Table::isFeedback);
  }
}
