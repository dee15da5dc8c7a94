package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Reads the rows of user_factors into blocks. */
public final class StoredUsers {

  /** A vector followed by a bias. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(long userId, float[] row) implements Serializable {}

  private StoredUsers() {}

  /** Returns the users' factors, which stay cached until the caller closes them. */
  public static Blocks<Factors> read(Dataset<Row> table, int rank, Placement placement) {
    JavaRDD<Entry> users =
        table
            .selectExpr("userId", "concat(factors, array(bias))")
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .map(user -> new Entry(user.getLong(0), user.getArray(1).toFloatArray()));
    return placement.readByUser(users, Entry::userId, own -> factors(own, rank)).cache();
  }

  private static Factors factors(List<Entry> users, int rank) {
    Ids ids = Ids.of(users.stream().mapToLong(Entry::userId).toArray());
    Matrix rows = new Matrix(ids.size(), rank + 1);
    users.forEach(user -> rows.setRow(ids.indexOf(user.userId()), user.row()));
    return Factors.ofRows(ids, rows);
  }
}
