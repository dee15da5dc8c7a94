package dev.reelhouse.modeling.method;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.inBlocks;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static dev.reelhouse.modeling.GivenRatings.rmse;
import static dev.reelhouse.modeling.GivenRatings.twoCamps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.als.Als;
import dev.reelhouse.modeling.method.bayes.BayesAls;
import dev.reelhouse.modeling.method.implicit.ImplicitAls;
import dev.reelhouse.modeling.method.implicit.ImplicitAlsModel;
import dev.reelhouse.modeling.method.implicit.RatedTogether;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.testing.Dense;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private static final Settings SETTINGS = new Settings(4, 12, 0.02, 1);
  private static final long NEW = FIRST + 1000;

  private final RatingMatrix ratings = new RatingMatrix(inBlocks(twoCamps(1), 1));

  @Test
  void alsEndsAtTheMinimumOfItsObjective() {
    Scorer scorer = Als.fit(ratings, SETTINGS.withIterations(25));
    List<Row> rows = twoCamps(1).stream().filter(row -> row.getLong(0) == FIRST).toList();
    double spread = scorer.scale().spread();
    int[] rated =
        rows.stream().mapToInt(row -> ratings.movieIds().indexOf(row.getLong(1))).toArray();
    float[] y = new float[rated.length];
    for (int j = 0; j < y.length; j++) {
      y[j] =
          (float)
              ((rows.get(j).getDouble(2) - scorer.mean() - scorer.movies().biases()[rated[j]])
                  / spread);
    }
    float[] lambda = Dense.filled(5, 0.02 * (rated.length + 100));
    lambda[4] = 5;

    double[] exact =
        Dense.ridge(
            scorer.movies().vectors().times(1 / spread).withConstant(1)::row,
            rated,
            Dense.filled(y.length, 1),
            y,
            lambda);

    float[] fitted = scorer.users().rows().row(0);
    fitted[4] /= (float) spread;
    assertThat(Dense.doubles(fitted, 5)).containsExactly(exact, within(1e-3));
    assertThat(rmse(scorer, twoCamps(2))).isLessThan(0.95);
  }

  @Test
  void theSameSeedGivesTheSameModelsInAnyBlocksPlaceAndOrder() {
    List<Row> shuffled = new ArrayList<>(twoCamps(1));
    Collections.shuffle(shuffled, new Random(1));
    RatingMatrix scattered = new RatingMatrix(GivenRatings.onExecutors(shuffled, 3));

    assertThat(predictions(Als.fit(scattered, SETTINGS)))
        .containsExactly(predictions(Als.fit(ratings, SETTINGS)), within(1e-4));
    assertThat(predictions(bayes(scattered, camps())))
        .containsExactly(predictions(bayes(ratings, camps())), within(1e-3));
    assertThat(list(scattered)).isEqualTo(list(ratings));
    assertThat(predictions(Als.fit(ratings, new Settings(4, 12, 0.02, 2))))
        .isNotEqualTo(predictions(Als.fit(ratings, SETTINGS)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFitOutlivesTheLossOfAllCachedBlocksBeforeAndAfterACheckpoint(
      boolean hasFolder, @TempDir File folder) {
    RatingMatrix one = new RatingMatrix(GivenRatings.onExecutors(twoCamps(1), 1));
    Settings slow = new Settings(4, 43, 0.001, 1);
    try (Als als = new Als(one, slow, 5, hasFolder ? new Path(folder.toURI()) : null)) {
      for (int sweep = 1; sweep <= slow.iterations(); sweep++) {
        als.sweep();
        if (sweep == 4 || sweep == 42) {
          assertThat(GivenRatings.context().getPersistentRDDs()).isNotEmpty();
          // As when an executor dies, the RDDs stay marked as cached.
          GivenRatings.context()
              .getPersistentRDDs()
              .keySet()
              .forEach(id -> SparkEnv.get().blockManager().master().removeRdd(id, true));
        }
      }

      assertThat(predictions(als.scorer().collect()))
          .isEqualTo(predictions(Als.fit(ratings, slow)));
      assertThat(folder.list()).hasSize(hasFolder ? 1 : 0);
    }
  }

  @Test
  void traitsPlaceUsersAndMoviesThatHaveNoRatings() {
    Scorer scorer = bayes(ratings, camps());

    assertThat(rmse(scorer, twoCamps(2))).isLessThan(0.9);
    assertThat(scorer.predict(FIRST, NEW)).isGreaterThan(scorer.predict(FIRST, NEW + 1) + 3);
    assertThat(scorer.predict(NEW, FIRST)).isGreaterThan(scorer.predict(NEW + 1, FIRST) + 3);
  }

  @Test
  void aUserWhoHasGrownStricterIsPredictedLower() {
    List<Row> rows = new ArrayList<>(twoCamps(1));
    for (long movie = 0; movie < 60; movie++) {
      double given = movie < 30 ? 8 : 3;
      rows.add(rating(NEW, FIRST + movie, given, 1 + movie));
      rows.add(rating(NEW + 1, FIRST + movie, given, 60 - movie));
    }

    Scorer scorer = bayes(new RatingMatrix(inBlocks(rows, 1)), Traits.NONE);

    assertThat(scorer.predict(NEW, -1)).isLessThan(scorer.predict(NEW + 1, -1) - 0.3);
  }

  @Test
  void aHandfulOfRatingsGivesAListFromTheRightCamp() {
    assertThat(list(ratings)).hasSize(10).allMatch(movieId -> movieId % 2 == 1);
  }

  @Test
  void degenerateRatingsAndNoRegularisationGiveNumbers() {
    Settings none = new Settings(8, 6, 0, 1);
    for (List<Row> rows :
        List.of(
            List.of(rating(1, 1, 4, null)),
            List.of(rating(1, 1, 0, 5L), rating(1, 2, 1e6, 6L), rating(2, 2, -3, null)))) {
      RatingMatrix tiny = new RatingMatrix(inBlocks(rows, 3));
      History user = History.of(1, List.of(new History.Rating(2, 4, 0)));
      for (Scorer scorer :
          List.of(
              Als.fit(tiny, none),
              new BayesAls(GivenRatings.trainingSet(tiny, Traits.NONE, Traits.NONE, Map.of()), none)
                  .fit((m, s) -> {})
                  .collect())) {
        assertThat(scorer.predict(1, 1)).isFinite();
        assertThat(new FoldIn(scorer).of(user).predict(1)).isFinite();
      }
      assertThat(
              new Recommender(
                      ImplicitAls.fit(
                          tiny, new ModelConfig(new ImplicitAlsModel(), none), Progress.SILENT))
                  .recommend(user, 5))
          .hasSize(1);
    }
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    assertThatThrownBy(() -> new RatingMatrix(inBlocks(List.of(rating(1, 1, 1e300, null)), 1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("within a billion of zero");
    assertThatThrownBy(() -> Als.fit(ratings, new Settings(1_000_000, 1, 0.1, 1)))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot fit rank 1000000 to 120 users and 60 movies: that takes");
  }

  private static Scorer bayes(RatingMatrix ratings, Traits traits) {
    return new BayesAls(GivenRatings.trainingSet(ratings, traits, traits, Map.of()), SETTINGS)
        .fit((model, sweep) -> {})
        .collect();
  }

  private static Traits camps() {
    Map<Long, List<String>> camps = new HashMap<>();
    LongStream.rangeClosed(FIRST, NEW + 1).forEach(id -> camps.put(id, List.of("camp:" + id % 2)));
    return new Traits(camps);
  }

  private static List<Long> list(RatingMatrix ratings) {
    Ranker ranker =
        ImplicitAls.fit(
                ratings,
                new ModelConfig(new ImplicitAlsModel(), new Settings(4, 4, 1, 1)),
                Progress.SILENT)
            .with(RatedTogether.liked(ratings, 1));
    History odd =
        History.of(
            0, LongStream.of(1, 3, 5).mapToObj(m -> new History.Rating(FIRST + m, 9, m)).toList());
    return new Recommender(ranker).recommend(odd, 10).stream().map(Suggestion::movieId).toList();
  }

  private static double[] predictions(Scorer scorer) {
    return LongStream.range(FIRST, FIRST + 60)
        .mapToDouble(id -> scorer.predict(id + 7, id))
        .toArray();
  }
}
