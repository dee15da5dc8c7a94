package dev.reelhouse.cli.faults.sequences;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.spark.sql.Row;

/** A rating, or with no value its removal. */
record Rating(long user, long movie, Double value, long time) {
  static Rating of(Row row) {
    return new Rating(row.getLong(0), row.getLong(1), row.getAs(2), row.getLong(3));
  }

  static Rating of(Group row) {
    Double value = row.getFieldRepetitionCount("rating") == 0 ? null : row.getDouble("rating", 0);
    return new Rating(
        row.getLong("userId", 0), row.getLong("movieId", 0), value, row.getLong("timestamp", 0));
  }

  List<Long> pair() {
    return List.of(user, movie);
  }

  /** One order for all, so that tables compare as lists and a row that is there twice shows. */
  static List<Rating> sorted(Stream<Rating> ratings) {
    return ratings
        .sorted(Comparator.comparingLong(Rating::user).thenComparingLong(Rating::movie))
        .toList();
  }
}
