package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.Snapshot;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.jspecify.annotations.Nullable;

/**
 * A row of user_recs.
 *
 * @param explored whether {@code --explore} filled the place, and not the model
 */
record ListPlace(
    long userId, int place, long movieId, @Nullable Long becauseMovieId, boolean explored) {
  static final String TABLE = "user_recs";

  /** Passes on each row, or none if the table is not published. */
  static void each(Snapshot snapshot, Consumer<ListPlace> places) {
    if (snapshot.tables().containsKey(TABLE)) {
      snapshot.scan(TABLE, row -> places.accept(of(row)));
    }
  }

  private static ListPlace of(Group row) {
    return new ListPlace(
        row.getLong("userId", 0),
        row.getInteger("place", 0),
        row.getLong("movieId", 0),
        ParquetFields.nullableLong(row, "becauseMovieId"),
        row.getType().containsField("explored")
            && row.getFieldRepetitionCount("explored") > 0
            && row.getBoolean("explored", 0));
  }
}
