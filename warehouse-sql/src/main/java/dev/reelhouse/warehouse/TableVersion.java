package dev.reelhouse.warehouse;

/**
 * One immutable version of a table.
 *
 * @param runId the run that wrote it, and the name of its folder; run ids sort by time
 * @param layer the folder of the table's SQL file, such as "base" or "statistics"
 * @param columns the columns with their types and comments, as DDL
 */
public record TableVersion(
    String runId, long rowCount, String layer, String columns, String comment) {
  static final String HISTORY_LAYER = "history";

  /** History only grows: a rollback leaves it alone. */
  public boolean keepsHistory() {
    return layer.equals(HISTORY_LAYER);
  }
}
