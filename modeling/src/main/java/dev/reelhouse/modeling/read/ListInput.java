package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;

import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Builds the rows that list models are fitted to when there are events. A user-movie pair with
 * events and no rating counts as one liked rating, at 80% of the scale, however many events and how
 * much weight it has, unless all its weights are 0. Rating models never see events.
 */
public record ListInput(Draft draft, Split split) {
  private static final String[] PAIR = {"userId", "movieId"};

  /**
   * Returns the training ratings with the events that a model under test may see: those from before
   * the cut, and those with no time whose pair is not a test row. Under the random split it sees
   * all events.
   */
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

  /**
   * Returns all ratings and all events. On a scale of one value, every rating gets that value, so a
   * rating from the site counts as one more event in a warehouse of events.
   */
  public Dataset<Row> all(RatingScale scale) {
    Dataset<Row> ratings = draft.read("ratings");
    return with(
        scale.min() == scale.max() ? ratings.withColumn("rating", lit(scale.max())) : ratings,
        draft.read("events"),
        scale);
  }

  /**
   * Returns the test rows whose pair is not in the training rows. A list never has a movie that its
   * user has interacted with, so the others could not be found.
   */
  public Dataset<Row> testBeside(Dataset<Row> training) {
    return draft.read("testData").join(training.select("userId", "movieId"), PAIR, "left_anti");
  }

  /** Adds one row for each pair that has events and no rating, at the time of its first event. */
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
