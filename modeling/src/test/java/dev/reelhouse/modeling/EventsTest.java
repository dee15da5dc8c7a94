package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.ListInput;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.build.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

/** Trains on events of two groups of users, each of which interacts only with its own 30 movies. */
@Slow
class EventsTest {
  private static final int USERS = 80;
  private static final int CAMP = 30;
  private static final TrainOptions SMALL =
      new TrainOptions("implicit-als", 4, 4, 2.0, null, 1, false);
  private static final String SEEN =
      "SELECT count(*) FROM $.user_recs JOIN $.events USING (userId, movieId)";
  private static final String IN_OWN_CAMP =
      "SELECT avg(int(movieId DIV 30 = userId % 2)) > 0.95 FROM $.user_recs";

  private final TrainedWarehouse warehouse = new TrainedWarehouse();

  @Test
  void eventsAloneAreSplitByTimeAndGiveListsButNoPredictions() {
    TrainSummary summary = run(List.of(), TrainOptions.DEFAULTS.withEffort("quick"));

    assertThat(
            warehouse.query(
                "SELECT count(*), max(`timestamp`) < (SELECT min(`timestamp`) FROM $.testData) FROM $.trainingData"))
        .containsExactly("720,true");
    assertThat(warehouse.query("SELECT sum(eventCount), sum(userCount) FROM $.movie_event_stats"))
        .containsExactly("2400,1200");
    assertThat(summary.measurements())
        .isNotEmpty()
        .noneMatch(measured -> measured.metric().equals("rmse"));
    assertThat(ndcg(summary, "blend")).isGreaterThan(1.5 * ndcg(summary, "popularity"));
    assertThat(warehouse.query(SEEN)).containsExactly("0");
    assertThat(warehouse.query(IN_OWN_CAMP)).containsExactly("true");
    assertFoldInGivesTheStoredList();
    assertThatThrownBy(warehouse.published()::scorer).hasMessageContaining("no ratings to predict");
  }

  /** The ratings are of other movies, and say nothing of the camps. */
  @Test
  @Thorough
  void besideRatingsEventsInformTheListsAndNotThePredictions() {
    List<Row> ratings =
        IntStream.range(0, 2 * USERS)
            .mapToObj(i -> rating(i / 2, 100 + i % 2, 1 + i % 5, 1000L * (i % 15) + i))
            .toList();

    TrainSummary summary = run(ratings, SMALL);

    assertThat(summary.find("mean", "all", "rmse").orElseThrow().rowCount()).isEqualTo(64);
    assertThat(warehouse.query(SEEN)).containsExactly("0");
    assertThat(warehouse.query(IN_OWN_CAMP)).containsExactly("true");
    assertFoldInGivesTheStoredList();
  }

  @Test
  @Thorough
  void anEventWithNoTimeIsTrainedOnUnlessItsPairIsTested() {
    List<Row> ratings = List.of(rating(1, 1, 4, 100L), rating(1, 2, 2, 200L));
    List<Row> events =
        List.of(
            RowFactory.create(1L, 2L, 1.0, null, null),
            RowFactory.create(1L, 3L, 1.0, null, null),
            RowFactory.create(1L, 4L, 1.0, 300L, null));

    List<Long> trained =
        warehouse.write(
            draft -> {
              draft.stage("ratings", ratings);
              draft.stage("events", events);
              Build.run(draft, BuildOptions.DEFAULTS, Progress.SILENT);
              try (ListInput input = new ListInput(draft, null)) {
                Ratings rows =
                    input
                        .underTest(
                            input.read("trainingData"), input.read("testData"), Split.TIME, 4)
                        .training();
                return rows.blocks().collect(users -> users).stream()
                    .flatMap(List::stream)
                    .flatMap(user -> Arrays.stream(user.movieIds()).boxed())
                    .toList();
              }
            });

    assertThat(trained).containsExactlyInAnyOrder(1L, 3L);
  }

  @Test
  @Thorough
  void equalRatingsHaveNothingToPredict() {
    List<Row> ratings = List.of(rating(1, 1, 4, 1L), rating(1, 2, 4, 2L), rating(2, 1, 4, 3L));

    assertThat(warehouse.run(ratings, List.of(), TrainOptions.DEFAULTS).ratings())
        .isEqualTo(TrainSummary.Choice.NONE);
    assertThatThrownBy(
            () -> warehouse.train(new TrainOptions("als", null, null, null, null, 1, false)))
        .hasMessageContainingAll("no ratings to predict", "implicit-als");
  }

  private void assertFoldInGivesTheStoredList() {
    Published model = warehouse.published();
    assertThat(model.recommender().recommend(model.history(3), 10))
        .map(Suggestion::movieId)
        .isEqualTo(warehouse.storedList(3).stream().map(Suggestion::movieId).toList())
        .isNotEmpty();
  }

  private TrainSummary run(List<Row> ratings, TrainOptions options) {
    Random random = new Random(1);
    List<Row> events = new ArrayList<>();
    for (long user = 0; user < USERS; user++) {
      long[] movies = random.longs(0, CAMP).distinct().limit(CAMP / 2).toArray();
      for (int i = 0; i < 2 * movies.length; i++) {
        events.add(
            RowFactory.create(
                user, CAMP * (user % 2) + movies[i % movies.length], 1.0, 1000L * i + user, null));
      }
    }
    return warehouse.write(
        draft -> {
          draft.stage("ratings", ratings);
          draft.stage("events", events);
          Build.run(draft, BuildOptions.DEFAULTS, Progress.SILENT);
          return TrainedWarehouse.trainAndList(draft, options);
        });
  }

  private static double ndcg(TrainSummary summary, String model) {
    return summary.find(model, "all", "ndcg@10").orElseThrow().value();
  }
}
