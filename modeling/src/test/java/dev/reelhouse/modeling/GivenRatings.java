package dev.reelhouse.modeling;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.UserTraits;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.warehouse.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Small sets of ratings whose structure is known. */
public final class GivenRatings {
  /** Ids start here, so that none fits in 32 bits. */
  public static final long FIRST = 5_000_000_000L;

  public static final int USERS = 120;
  public static final int MOVIES = 60;

  private static final StructType COLUMNS =
      StructType.fromDDL("userId BIGINT, movieId BIGINT, rating DOUBLE, timestamp BIGINT");

  private GivenRatings() {}

  public static Row rating(long user, long movie, double rating, Long time) {
    return RowFactory.create(user, movie, rating, time);
  }

  /**
   * Returns ratings from 0 to 10, at random times, by two groups of users. Even users watch more
   * even movies and like them better, and odd users odd ones.
   */
  public static List<Row> twoCamps(long seed) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    for (int user = 0; user < USERS; user++) {
      for (int movie = 0; movie < MOVIES; movie++) {
        boolean ownCamp = user % 2 == movie % 2;
        double rating = (ownCamp ? 7.5 : 2.5) + user % 3 * 0.5 + 0.7 * random.nextGaussian();
        if (random.nextDouble() < (ownCamp ? 0.55 : 0.25)) {
          double onScale = Math.max(0, Math.min(10, Math.rint(rating)));
          rows.add(rating(FIRST + user, FIRST + movie, onScale, 1 + random.nextLong(100_000_000)));
        }
      }
    }
    return rows;
  }

  /** The movies of the two camps, comedies and dramas, and one more drama that nobody rated. */
  public static List<Row> movies() {
    List<Row> rows = new ArrayList<>();
    for (int movie = 0; movie <= MOVIES; movie++) {
      Object[] fields = new Object[11];
      fields[0] = FIRST + movie;
      fields[1] = "Movie " + movie;
      fields[2] = movie % 2 == 0 ? "Drama" : "Comedy";
      rows.add(RowFactory.create(fields));
    }
    return rows;
  }

  public static double rmse(Scorer scorer, List<Row> rows) {
    return Math.sqrt(
        rows.stream()
            .mapToDouble(
                r -> Math.pow(scorer.predict(r.getLong(0), r.getLong(1)) - r.getDouble(2), 2))
            .average()
            .orElseThrow());
  }

  public static Dataset<Row> frame(List<Row> rows) {
    return SharedSpark.session().createDataFrame(rows, COLUMNS);
  }

  /** Reads the rows into blocks on the driver. */
  public static Ratings inBlocks(List<Row> rows, int blocks) {
    return Ratings.read(frame(rows), new Placement(context(), blocks, true));
  }

  public static Ratings onExecutors(List<Row> rows, int blocks) {
    return Ratings.read(frame(rows), new Placement(context(), blocks, false));
  }

  public static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(SharedSpark.session().sparkContext());
  }

  public static TrainingSet trainingSet(List<Row> rows, Traits movies) {
    return trainingSet(new RatingMatrix(inBlocks(rows, 1)), Traits.NONE, movies, Map.of());
  }

  public static TrainingSet trainingSet(
      RatingMatrix ratings, Traits users, Traits movies, Map<Long, Integer> years) {
    return new TrainingSet(
        ratings,
        UserTraits.of(users, ratings.blocks().placement()),
        movies,
        years,
        Eligibility.ALL,
        false,
        new Path(SharedSpark.warehouseFolder(), "checkpoints"),
        Progress.SILENT);
  }
}
