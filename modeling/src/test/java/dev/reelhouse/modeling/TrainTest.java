package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.MOVIES;
import static dev.reelhouse.modeling.GivenRatings.USERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.test.Measurement;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One default run on two camps of users, and what it publishes. */
@Slow
class TrainTest {
  private static final TrainedWarehouse WAREHOUSE = new TrainedWarehouse();
  private static final long UNRATED_DRAMA = FIRST + MOVIES;
  private static TrainSummary summary;
  private static Published published;

  @BeforeAll
  static void train() {
    summary = WAREHOUSE.run(GivenRatings.twoCamps(1), GivenRatings.movies(), TrainOptions.DEFAULTS);
    published = WAREHOUSE.published();
  }

  @Test
  void factorsBeatTheBaselinesOnEveryTestRow() {
    Measurement model = summary.find(summary.ratings().model(), "all", "rmse").orElseThrow();
    Measurement bias = summary.find("bias", "all", "rmse").orElseThrow();

    assertThat(model.value()).isLessThan(bias.value() / 2);
    assertThat(WAREHOUSE.query("SELECT count(*) FROM $.testData"))
        .containsExactly(String.valueOf(model.rowCount()));
    assertThat(WAREHOUSE.query("SELECT value FROM $.model_metrics WHERE metric = 'rmse'"))
        .contains(String.valueOf(model.value()), String.valueOf(bias.value()));
  }

  @Test
  void trialsAndTheirCurvesAreStored() {
    assertThat(WAREHOUSE.query("SELECT DISTINCT model FROM $.model_trials WHERE chosen"))
        .containsExactlyInAnyOrder(summary.ratings().model(), "blend");
    assertThat(WAREHOUSE.query("SELECT iteration FROM $.model_trials WHERE model = 'bayes-als'"))
        .containsExactlyInAnyOrder("16", "24", "32", "40");
  }

  @Test
  void everyListThatIsServedHasEveryMetricWithItsInterval() {
    for (String lists : List.of("popularity", "blend", "movie_recs", "realtime")) {
      for (String name : List.of("ndcg", "recall", "hit", "coverage", "novelty", "diversity")) {
        assertThat(
                Stream.of("@10Low", "@10", "@10High")
                    .map(end -> summary.find(lists, "all", name + end).orElseThrow().value()))
            .isSorted();
      }
    }
    assertThat(summary.find("blend", "all", "ndcg@10").orElseThrow().value())
        .isGreaterThan(summary.find("blend", "all", "ndcg@10Low").orElseThrow().value())
        .isLessThan(summary.find("blend", "all", "ndcg@10High").orElseThrow().value());
  }

  @Test
  void thePublishedModelPredictsWithFallbacks() {
    Scorer scorer = published.scorer();

    assertThat(scorer.predict(FIRST, FIRST + 2)).isCloseTo(7.5, within(1.0));
    assertThat(scorer.predict(FIRST, FIRST + 3)).isCloseTo(2.5, within(1.0));
    assertThat(scorer.predict(-1, -1)).isBetween(4.5, 7.5);
  }

  @Test
  void everyUserHasAFullListOfUnratedMovies() {
    assertThat(WAREHOUSE.query("SELECT count(DISTINCT userId), count(*) FROM $.user_recs"))
        .containsExactly(USERS + "," + USERS * 10);
    assertThat(WAREHOUSE.query("SELECT * FROM $.user_recs JOIN $.ratings USING (userId, movieId)"))
        .isEmpty();
    assertThat(WAREHOUSE.storedList(FIRST + 1).subList(0, 5)).allMatch(s -> s.movieId() % 2 == 1);
  }

  @Test
  void listsLongerThanTheStoredOnesBeginWithThem() {
    assertThat(published.recommender().recommend(published.history(FIRST), 15))
        .hasSize(15)
        .startsWith(array(WAREHOUSE.storedList(FIRST)));
    assertThat(published.similar(FIRST, 15))
        .hasSize(15)
        .startsWith(array(published.similar(FIRST, 10)));
  }

  @Test
  void anUnratedMovieIsLikeOthersOfItsGenre() {
    assertThat(published.similar(UNRATED_DRAMA, 10))
        .hasSize(10)
        .allMatch(s -> s.movieId() % 2 == 0);
  }

  @Test
  void anUnknownMovieOrGenreIsRefused() {
    assertThatThrownBy(() -> published.similar(7, 10))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot find movies like 7: the model knows no such movie.");
    assertThatThrownBy(() -> published.catalogue().moviesOf("Dramma"))
        .hasMessageEndingWith("Give one of Comedy, Drama.");
  }

  private static Suggestion[] array(List<Suggestion> list) {
    return list.toArray(Suggestion[]::new);
  }
}
