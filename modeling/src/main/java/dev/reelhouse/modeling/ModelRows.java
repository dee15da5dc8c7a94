package dev.reelhouse.modeling;

import dev.reelhouse.modeling.matrix.Blocks;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** The rows of the model's tables, made on the executors. Both models cover the same movies. */
record ModelRows(RatingMatrix ratings, Traits traits, Scorer scorer, Ranker ranker) {

  /** The length of the stored lists, which the tables promise. */
  private static final int LIST_LENGTH = 10;

  /** A few megabytes of factors. Affects speed alone. */
  private static final int IDS_PER_FILE = 20_000;

  /**
   * Where there are only events. Its five stars are what the site and `recommend` take ratings on.
   */
  static final Scorer NO_SCORER =
      new Scorer(
          0, new RatingScale(0.5, 5, 1), Factors.zeros(Ids.of(), 0), Factors.zeros(Ids.of(), 0));

  JavaRDD<Row> settings(Plan plan) {
    RatingScale scale = scorer.scale();
    Row row =
        RowFactory.create(
            plan.ratings()
                .map(recipe -> recipe.model().name())
                .orElse(TrainSummary.Choice.NONE.model()),
            plan.ratings().map(ModelRows::describe).orElse(""),
            plan.lists().model().name(),
            describe(plan.lists()),
            scorer.mean(),
            scale.min(),
            scale.max(),
            scale.spread(),
            ranker.feedback() instanceof Feedback.Explicit explicit ? explicit.precision() : null);
    return context().parallelize(List.of(row), 1);
  }

  JavaRDD<Row> factors(Factors factors) {
    return forEach(
        factors.ids(), id -> RowFactory.create(id, factors.bias(id), factors.storedVector(id)));
  }

  JavaRDD<Row> movieVectors() {
    VectorRows rows = VectorRows.of(ranker, ratings, traits);
    return forEach(
        ranker.movies().ids(),
        id -> {
          MovieVectors.Row row = rows.row(id);
          return RowFactory.create(
              id,
              (long) row.ratingCount(),
              String.join("|", row.traits()),
              row.bias(),
              row.factors(),
              row.neighbourIds(),
              row.neighbourWeights(),
              row.sequenceTerms());
        });
  }

  JavaRDD<Row> userRecs() {
    Recommender recommender = new Recommender(ranker);
    return ratings
        .ratings()
        .blocks()
        .flatMap(
            users ->
                places(
                    users.stream().mapToLong(History::userId).toArray(),
                    recommender.recommend(users, LIST_LENGTH),
                    true));
  }

  JavaRDD<Row> movieRecs() {
    Ids ids = ranker.movies().ids();
    SimilarMovies similar = VectorRows.of(ranker, ratings, traits).read(ids).similar();
    return inBlocks(ids).flatMap(movies -> places(movies, similar.to(movies, LIST_LENGTH), false));
  }

  private static Iterator<Row> places(
      long[] owners, List<List<Suggestion>> lists, boolean reasons) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < owners.length; i++) {
      for (int p = 0; p < lists.get(i).size(); p++) {
        Suggestion entry = lists.get(i).get(p);
        Object[] fields = {
          owners[i], p + 1, entry.movieId(), entry.score(), entry.becauseMovieId()
        };
        rows.add(RowFactory.create(reasons ? fields : Arrays.copyOf(fields, fields.length - 1)));
      }
    }
    return rows.iterator();
  }

  private static String describe(Recipe recipe) {
    return recipe.model().hasFactors()
        ? recipe.describe() + ", iterations " + recipe.settings().iterations()
        : recipe.describe();
  }

  private JavaRDD<Row> forEach(Ids ids, Function<Long, Row> row) {
    return inBlocks(ids)
        .flatMap(
            block -> {
              List<Row> rows = new ArrayList<>();
              for (long id : block) {
                rows.add(row.call(id));
              }
              return rows.iterator();
            });
  }

  /** Ranges of ids, so that a reader who wants one id can skip most of the table. */
  private Blocks<long[]> inBlocks(Ids ids) {
    long[] all = ids.toArray();
    return Blocks.of(
        context(),
        IntStream.iterate(0, from -> from < all.length, from -> from + IDS_PER_FILE)
            .mapToObj(
                from -> Arrays.copyOfRange(all, from, Math.min(all.length, from + IDS_PER_FILE)))
            .toList());
  }

  private JavaSparkContext context() {
    return ratings.ratings().blocks().context();
  }
}
