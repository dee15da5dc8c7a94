package dev.reelhouse.etl;

import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Wording;
import java.util.List;
import java.util.Map;

/**
 * What a load did.
 *
 * @param tables the row counts of each table that the input had files for
 * @param attributes the tables of attributes that the input had columns for
 * @param replacedRows by table, the stored rows that were replaced or superseded
 * @param emptyTables the tables that the input had no file for, and that are empty after the load
 * @param keptTables the tables that a replacing load had no file for, and whose rows stay
 * @param skippedFiles the files that match no table
 * @param eventKinds the number of events that were read of each kind, without those that have none
 * @param warnings complete sentences, including those of failed checks that only warn
 */
public record LoadSummary(
    List<TableLoad> tables,
    List<AttributeLoad> attributes,
    Map<String, Long> replacedRows,
    List<String> emptyTables,
    List<String> keptTables,
    List<String> skippedFiles,
    Map<String, Long> eventKinds,
    List<String> warnings,
    List<CheckResult> checks) {

  /**
   * The row counts of one table: read = loaded + bad + superseded + forgotten + unchanged.
   *
   * @param detected the name and the plan of each source, with a line for each distinct layout
   * @param superseded rows replaced by a later one with the same key; like the bad rows, they go to
   *     {@code rejected_rows}
   * @param forgotten rows of erased users, which {@code rejected_rows} lists without their text
   * @param unchanged rows that an append found in the table already
   * @param replaced stored rows that an append superseded, also in {@code rejected_rows}
   */
  public record TableLoad(
      String table,
      List<String> detected,
      long read,
      long loaded,
      long bad,
      long superseded,
      long forgotten,
      long unchanged,
      long replaced) {}

  /**
   * The attributes of the catalogue or of the users.
   *
   * @param columns the name and type of each, as in "available BOOLEAN"
   * @param changed the rows that were added or got another value
   */
  public record AttributeLoad(String table, List<String> columns, long changed) {}

  /** Returns the sentence for a failed check that only warns. */
  static String warning(CheckResult check) {
    return Table.MOVIES.toString().equals(check.referenced())
        ? "Kept "
            + Wording.count((long) check.measured(), Table.parse(check.table()).singular())
            + " of movies that are not in movies."
        : check.describe() + ".";
  }
}
