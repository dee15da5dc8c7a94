package dev.reelhouse.warehouse;

import java.util.Comparator;
import java.util.List;

/**
 * One immutable version of a table.
 *
 * @param runId the run that wrote it; run ids sort by time
 * @param layer the folder of the table's SQL file, such as "base" or "statistics"
 * @param columns the columns with their types and comments, as DDL
 * @param key the columns of its primary key, if it declares one
 * @param reads the tables that its query reads; none for a table that a command fills
 */
public record TableVersion(
    String runId,
    long rowCount,
    String layer,
    String columns,
    String comment,
    List<String> key,
    List<String> reads) {
  private static final String HISTORY_LAYER = "history";
  private static final List<String> LAYERS =
      List.of("base", "statistics", "split", "model", HISTORY_LAYER);

  /** Orders tables by pipeline stage, with user-defined layers last. */
  public static final Comparator<TableVersion> BY_LAYER =
      Comparator.comparingInt(
          table -> Math.floorMod(LAYERS.indexOf(table.layer()), LAYERS.size() + 1));

  /** Whether this is a history table, which a rollback leaves unchanged. */
  public boolean keepsHistory() {
    return layer.equals(HISTORY_LAYER);
  }
}
