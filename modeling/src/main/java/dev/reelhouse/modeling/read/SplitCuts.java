package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Looks up a time split's cut, which decides the tags and events that a model under test may see.
 */
public final class SplitCuts {
  private SplitCuts() {}

  /** Adds the time of each row's cut as the column sortKey; NULL for a user who has no cut. */
  public static Dataset<Row> beside(Dataset<Row> rows, Draft draft, Split split) {
    Dataset<Row> cuts = draft.read("split_cuts").select("splitGroup", "sortKey");
    Column group = split.isByUser() ? col("userId") : lit(0L);
    return rows.join(cuts, col("splitGroup").equalTo(group), "left");
  }
}
