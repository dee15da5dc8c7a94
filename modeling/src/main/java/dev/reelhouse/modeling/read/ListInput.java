package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;

import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rows that lists are fitted to where there are events: each counts as a liked rating. */
public record ListInput(Draft draft, Split split) {
  private static final String[] PAIR = {"userId", "movieId"};

  /** The training rows, and the events that came before the cut or have no time. */
  public Dataset<Row> training(RatingScale scale) {
    Dataset<Row> events = draft.read("events");
    if (split != Split.RANDOM) {
      // A user with no ratings has no cut of their own.
      Dataset<Row> early =
          SplitCuts.beside(events, draft, split)
              .where(col("sortKey").isNull().or(col("timestamp").lt(col("sortKey"))))
              .drop("splitGroup", "sortKey");
      // An event with no time may have come after the test rating of its pair.
      Dataset<Row> untimed =
          events.where(col("timestamp").isNull()).join(draft.read("testData"), PAIR, "left_anti");
      events = early.unionByName(untimed);
    }
    return with(draft.read("trainingData"), events, scale);
  }

  /** All ratings and all events. On a scale of one value, every rating has that value too. */
  public Dataset<Row> all(RatingScale scale) {
    Dataset<Row> ratings = draft.read("ratings");
    return with(
        scale.min() == scale.max() ? ratings.withColumn("rating", lit(scale.max())) : ratings,
        draft.read("events"),
        scale);
  }

  /** The test rows that are news: a movie that a user has opened is in no list of theirs. */
  public Dataset<Row> testBeside(Dataset<Row> training) {
    return draft.read("testData").join(training.select("userId", "movieId"), PAIR, "left_anti");
  }

  /** A pair counts once, at its first event, and a rating of it says more than its events. */
  private static Dataset<Row> with(Dataset<Row> ratings, Dataset<Row> events, RatingScale scale) {
    Dataset<Row> pairs =
        events
            .where("weight > 0")
            .groupBy("userId", "movieId")
            .agg(min("timestamp").as("timestamp"))
            .join(ratings.select("userId", "movieId"), PAIR, "left_anti");
    return ratings.unionByName(pairs.withColumn("rating", lit(scale.ofEvent())));
  }
}
