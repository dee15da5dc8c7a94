package dev.reelhouse.modeling;

import dev.reelhouse.modeling.fit.Blocks;
import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** Stages a fitted model and its lists. The rows are made on the executors. */
final class ModelTables {
  static final int LIST_LENGTH = 10;
  private static final int IDS_PER_FILE = 20_000;

  private final Draft draft;
  private final RatingMatrix ratings;
  private final Traits traits;
  private final Ids catalogue;

  ModelTables(Draft draft, RatingMatrix ratings, Traits traits) {
    this.draft = draft;
    this.ratings = ratings;
    this.traits = traits;
    this.catalogue = traits.extend(ratings.movieIds());
  }

  void stage(ModelName model, Scorer fitted) {
    Scorer scorer = fitted.over(catalogue);
    Row settings =
        RowFactory.create(
            model.toString(), scorer.mean(), scorer.scale().min(), scorer.scale().max());
    stage("model_settings", context().parallelize(List.of(settings), 1));
    stageUserFactors(scorer.users());
    stageMovieFactors(scorer.movies());

    Recommender recommender = new Recommender(scorer, movieId -> true);
    stage("user_recs", ratings.ratings().blocks().flatMap(users -> userRecs(recommender, users)));
    SimilarMovies similar =
        new SimilarMovies(scorer.movies(), ratings.ratingCounts(catalogue), traits);
    stage("movie_recs", inBlocks(catalogue).flatMap(movies -> movieRecs(similar, movies)));
  }

  private void stageUserFactors(Factors users) {
    stage(
        "user_factors",
        inBlocks(users.ids())
            .flatMap(
                ids ->
                    Arrays.stream(ids)
                        .mapToObj(
                            id -> RowFactory.create(id, users.bias(id), users.storedVector(id)))
                        .iterator()));
  }

  private void stageMovieFactors(Factors movies) {
    int[] counts = ratings.ratingCounts(catalogue);
    String[] words =
        catalogue.stream().mapToObj(id -> String.join("|", traits.of(id))).toArray(String[]::new);
    stage(
        "movie_factors",
        inBlocks(catalogue)
            .flatMap(
                ids ->
                    Arrays.stream(ids)
                        .mapToObj(
                            id ->
                                RowFactory.create(
                                    id,
                                    (long) counts[movies.ids().indexOf(id)],
                                    words[movies.ids().indexOf(id)],
                                    movies.bias(id),
                                    movies.storedVector(id)))
                        .iterator()));
  }

  private static Iterator<Row> userRecs(Recommender recommender, List<History> users) {
    List<List<Suggestion>> lists = recommender.recommend(users, LIST_LENGTH);
    List<Row> rows = new ArrayList<>();
    for (int u = 0; u < users.size(); u++) {
      int place = 0;
      for (Suggestion s : lists.get(u)) {
        long userId = users.get(u).userId();
        rows.add(RowFactory.create(userId, ++place, s.movieId(), s.score(), s.becauseMovieId()));
      }
    }
    return rows.iterator();
  }

  private static Iterator<Row> movieRecs(SimilarMovies similar, long[] movieIds) {
    List<List<Suggestion>> lists = similar.to(movieIds, LIST_LENGTH);
    List<Row> rows = new ArrayList<>();
    for (int m = 0; m < movieIds.length; m++) {
      int place = 0;
      for (Suggestion s : lists.get(m)) {
        rows.add(RowFactory.create(movieIds[m], ++place, s.movieId(), s.score()));
      }
    }
    return rows.iterator();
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
    return JavaSparkContext.fromSparkContext(draft.spark().sparkContext());
  }

  private void stage(String table, JavaRDD<Row> rows) {
    draft.stage(table, draft.spark().createDataFrame(rows, draft.schema().columns(table)));
  }
}
