package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests training on tiny data, with bad options, and on a stale split. */
class TrainEdgesTest {
  private final TrainedWarehouse warehouse = new TrainedWarehouse();

  @Test
  @Thorough
  void threeUntimedRatingsGiveAModelUntilNewerOnesAreLoaded() {
    TrainSummary summary =
        warehouse.run(
            List.of(rating(1, 1, 4, null), rating(1, 2, 5, null), rating(2, 1, 3, null)),
            List.of(),
            TrainOptions.DEFAULTS);

    assertThat(summary.measurements()).isNotEmpty().allMatch(m -> Double.isFinite(m.value()));
    assertThat(warehouse.published().scorer().predict(2, 2)).isBetween(3.0, 5.0);
    assertThat(warehouse.query("SELECT userId, movieId FROM $.user_recs")).containsExactly("2,2");

    warehouse.write(
        draft -> {
          draft.stage("ratings", List.of(rating(2, 2, 1, null)));
          return draft.audit();
        });
    assertThatThrownBy(() -> warehouse.train(TrainOptions.DEFAULTS))
        .isInstanceOf(RefusedException.class)
        .hasMessage(
            "Cannot train: trainingData is older than ratings. Run `reelhouse build` first.");
    assertThat(warehouse.published().isStale()).isTrue();
    assertThat(warehouse.storedList(2)).isEmpty();
  }

  @Test
  @Thorough
  void anEmptyTrainingSetIsRefused() {
    assertThatThrownBy(
            () -> warehouse.run(List.of(rating(1, 1, 4, 1L)), List.of(), TrainOptions.DEFAULTS))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot train: trainingData holds none of the 1 ratings.");
    assertThatThrownBy(warehouse::published).hasMessageContaining("none is published");
  }

  @Test
  void badOptionsAreRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> new TrainOptions(null, 0, null, null, null, 1, false))
        .hasMessage("Cannot train with --rank 0. Give a number from 1 to 512.");
    assertThatThrownBy(() -> new TrainOptions(null, null, null, Double.NaN, null, 1, false))
        .hasMessageStartingWith("Cannot train with --lambda NaN.");
    assertThatThrownBy(() -> new TrainOptions("bayes-als", 8, null, 0.1, null, 1, false))
        .hasMessageStartingWith("Cannot train bayes-als with --lambda");
    assertThatThrownBy(() -> new TrainOptions(null, null, null, null, null, 1, true))
        .hasMessageEndingWith("Add --model mllib-als.");
  }
}
