package dev.reelhouse.modeling.method.next;

import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.RealtimeList;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Every user watches consecutive episodes of one series, so only the order predicts the next. */
class NextMovieTest {
  private static final int EPISODES = 100;
  private static final ModelConfig CONFIG =
      new ModelConfig(new NextMovieModel(), new Settings(16, 8, 0, 1));
  private static final Ranker MODEL = fit(series(), 1);

  @Test
  void theNextEpisodeComesFirstBecauseOfTheLast() {
    Suggestion first = new Recommender(MODEL).recommend(watched(70, 71, 72, 30, 31, 32), 1).get(0);

    assertThat(first.movieId()).isEqualTo(33);
    assertThat(first.becauseMovieId()).isEqualTo(32);
  }

  @Test
  void theVectorsAloneKnowWhichWayTheSeriesRuns() {
    Recommender vectors = new Recommender(MODEL.with(Neighbours.none(EPISODES)));

    assertThat(vectors.recommend(watched(49, 50), 1).get(0).movieId()).isEqualTo(51);
  }

  @Test
  void theSameSeedGivesTheSameModelInAnyBlocks() {
    assertThat(fit(series(), 5).sequence().stored(7)).isEqualTo(MODEL.sequence().stored(7));
  }

  @Test
  void theRealTimeListFollowsTheLatestRating() {
    List<MovieVectors.Row> rows = new ArrayList<>();
    for (int movie = 0; movie < EPISODES; movie++) {
      float[] none = {};
      rows.add(
          new MovieVectors.Row(
              movie, 50, List.of(), 0, none, new long[0], none, MODEL.sequence().stored(movie)));
    }
    RatingScale scale = new RatingScale(1, 5, 1);
    RealtimeList lists =
        new RealtimeList(
            new MovieVectors(rows, Eligibility.ALL), new Feedback.Implicit(scale), scale);

    List<Suggestion> list =
        lists.of(
            List.of(
                new History.Rating(60, 4, 3),
                new History.Rating(59, 4, 2),
                new History.Rating(10, 5, 1)),
            Restriction.UNKNOWN_USER,
            id -> id == 60 || id == 59 || id == 10,
            3);

    assertThat(list.get(0))
        .extracting(Suggestion::movieId, Suggestion::becauseMovieId)
        .containsExactly(61L, 60L);
  }

  @Test
  void ratingsWithoutTimesAreRefused() {
    assertThatThrownBy(() -> fit(List.of(rating(1, 1, 4, null), rating(1, 2, 3, null)), 1))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot train next-movie: the ratings have no times");
  }

  private static List<Row> series() {
    List<Row> rows = new ArrayList<>();
    for (int user = 0; user < 400; user++) {
      for (long step = 0; step < 12; step++) {
        rows.add(rating(user, (user + step) % EPISODES, 3 + step % 3, 1 + step));
      }
    }
    return rows;
  }

  private static Ranker fit(List<Row> rows, int blocks) {
    RatingMatrix ratings = new RatingMatrix(GivenRatings.inBlocks(rows, blocks));
    return new NextMovieModel()
        .fit(GivenRatings.trainingSet(ratings, Traits.NONE, Traits.NONE, Map.of()), CONFIG);
  }

  private static History watched(long... movies) {
    return History.of(
        0,
        IntStream.range(0, movies.length)
            .mapToObj(step -> new History.Rating(movies[step], 4, 1 + step))
            .toList());
  }
}
