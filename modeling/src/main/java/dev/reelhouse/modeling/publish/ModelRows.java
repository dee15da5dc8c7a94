package dev.reelhouse.modeling.publish;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.VectorRows;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.LongAccumulator;

/** The rows of the model's tables, made on the executors. Both models cover the same movies. */
record ModelRows(RatingMatrix ratings, Traits traits, DistributedScorer scorer, Ranker ranker) {

  /** The length of the stored lists, which is part of the tables' documented format. */
  private static final int LIST_LENGTH = 10;

  /** The ids in one output file, which is a few megabytes of factors. Affects only speed. */
  private static final int IDS_PER_FILE = 20_000;

  /** The number of users whose lists are in memory at once. Affects only speed and memory. */
  private static final int USERS_AT_A_TIME = 1024;

  static ModelRows of(TrainingSet data, FittedModels models) {
    RatingMatrix ratings = data.ratings();
    return new ModelRows(
        ratings,
        data.movieTraits(),
        models.scorer().orElseGet(() -> noScorer(ratings)),
        models.ranker());
  }

  JavaRDD<Row> settings(Plan plan) {
    RatingScale scale = scorer.shared().scale();
    Row row =
        RowFactory.create(
            plan.ratings().map(config -> config.model().name()).orElse(Published.NO_MODEL),
            plan.ratings().map(ModelRows::describe).orElse(""),
            plan.lists().model().name(),
            describe(plan.lists()),
            scorer.shared().mean(),
            scale.min(),
            scale.max(),
            scale.spread(),
            ranker.feedback() instanceof Feedback.Explicit explicit ? explicit.precision() : null,
            scorer.userMoments().stored());
    return placement().context().parallelize(List.of(row), 1);
  }

  /** Returns the rows of user_factors, as one partition for each block, sorted by id within it. */
  JavaRDD<Row> userFactors() {
    return scorer
        .users()
        .flatMap(own -> own.ids().stream().mapToObj(id -> row(own, id)).iterator());
  }

  JavaRDD<Row> movieFactors() {
    Factors movies = scorer.shared().movies();
    return forEach(movies.ids(), id -> row(movies, id));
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

  /** Returns the rows of user_recs, and reports the fraction of users done as tasks end. */
  JavaRDD<Row> userRecs(Progress progress) {
    Recommender recommender = new Recommender(ranker);
    LongAccumulator listed = placement().context().sc().longAccumulator();
    double users = ratings.userCount();
    progress.follow(() -> listed.sum() / users);
    return usersByFile()
        .flatMap(
            own -> {
              listed.add(own.size());
              // Each part is made only when it is reached.
              return inParts(own, USERS_AT_A_TIME).stream()
                  .flatMap(some -> lists(recommender, some).stream())
                  .iterator();
            });
  }

  JavaRDD<Row> movieRecs() {
    Ids ids = ranker.movies().ids();
    SimilarMovies similar = VectorRows.of(ranker, ratings, traits).read(ids).similar();
    return inBlocks(ids)
        .flatMap(movies -> places(movies, similar.to(movies, LIST_LENGTH), false).iterator());
  }

  /**
   * Returns an empty rating model, for data with only events. Its five-star scale is the one on
   * which the site and {@code recommend} accept ratings.
   */
  private static DistributedScorer noScorer(RatingMatrix ratings) {
    Factors none = Factors.zeros(Ids.of(), 0);
    Placement driver = Placement.onDriver(ratings.blocks().placement().context());
    return DistributedScorer.of(0, new RatingScale(0.5, 5, 1), driver.of(List.of(none)), none);
  }

  private static Row row(Factors factors, long id) {
    return RowFactory.create(id, factors.bias(id), factors.storedVector(id));
  }

  /** Returns the users' histories. The driver's few blocks are cut smaller, to show progress. */
  private Blocks<List<History>> usersByFile() {
    Blocks<List<History>> blocks = ratings.ratings().blocks();
    return placement().isOnDriver()
        ? placement()
            .of(
                blocks.collect(own -> inParts(own, IDS_PER_FILE)).stream()
                    .flatMap(List::stream)
                    .toList())
        : blocks;
  }

  private static <T> List<List<T>> inParts(List<T> all, int size) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> List.copyOf(all.subList(from, Math.min(all.size(), from + size))))
        .toList();
  }

  private static List<Row> lists(Recommender recommender, List<History> users) {
    long[] ids = users.stream().mapToLong(History::userId).toArray();
    return places(ids, recommender.recommend(users, LIST_LENGTH), true);
  }

  private static List<Row> places(long[] owners, List<List<Suggestion>> lists, boolean reasons) {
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
    return rows;
  }

  private static String describe(ModelConfig config) {
    return config.model().hasFactors()
        ? config.describe() + ", iterations " + config.settings().iterations()
        : config.describe();
  }

  private JavaRDD<Row> forEach(Ids ids, Task<Long, Row> row) {
    return inBlocks(ids).flatMap(block -> Arrays.stream(block).boxed().map(row).iterator());
  }

  /** Cuts ids into ranges, one for each file, so that a lookup by id can skip most of the table. */
  private Blocks<long[]> inBlocks(Ids ids) {
    long[] all = ids.toArray();
    return placement()
        .of(
            IntStream.iterate(0, from -> from < all.length, from -> from + IDS_PER_FILE)
                .mapToObj(
                    from ->
                        Arrays.copyOfRange(all, from, Math.min(all.length, from + IDS_PER_FILE)))
                .toList());
  }

  private Placement placement() {
    return ratings.blocks().placement();
  }
}
