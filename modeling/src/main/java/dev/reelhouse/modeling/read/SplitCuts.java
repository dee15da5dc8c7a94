package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where a split by time was cut, for telling which tags and events a model under test may see. */
public final class SplitCuts {
  private SplitCuts() {}

  /** The rows with the time of their cut as sortKey, which is NULL for a user who has none. */
  public static Dataset<Row> beside(Dataset<Row> rows, Draft draft, Split split) {
    Dataset<Row> cuts = draft.read("split_cuts").select("splitGroup", "sortKey");
    Column group = split.isByUser() ? col("userId") : lit(0L);
    return rows.join(cuts, col("splitGroup").equalTo(group), "left");
  }
}
