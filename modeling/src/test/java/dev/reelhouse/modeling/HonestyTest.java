package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.modeling.tune.Plans;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.build.Split;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Checks that test rows do not leak into tuning, model choice or the fits that are evaluated. */
@Slow
class HonestyTest {
  private static final TrainOptions QUICK =
      new TrainOptions(null, 4, 8, null, null, 42, false, Effort.QUICK);

  @Test
  void otherTestRatingsChangeNoTrialChoiceOrPrediction() {
    List<Row> rows =
        GivenRatings.twoCamps(1).stream().sorted(Comparator.comparing(r -> r.getLong(3))).toList();
    int cut = rows.size() * 6 / 10;
    // Of the test rows only the cold one stays, so its error shows whether the model has moved.
    List<Row> first = new ArrayList<>(rows);
    List<Row> second = new ArrayList<>(rows);
    for (int i = cut; i < rows.size(); i++) {
      Row row = rows.get(i);
      second.set(i, rating(row.getLong(0), row.getLong(1), 20 - row.getDouble(2), row.getLong(3)));
    }
    Row cold = rating(7, FIRST, 5, rows.get(rows.size() - 1).getLong(3));
    first.set(rows.size() - 1, cold);
    second.set(rows.size() - 1, cold);
    TrainedWarehouse warehouse = new TrainedWarehouse();

    TrainSummary one = warehouse.run(first, GivenRatings.movies(), QUICK);
    TrainSummary other = warehouse.run(second, GivenRatings.movies(), QUICK);

    assertThat(List.of(other.ratings(), other.lists())).containsExactly(one.ratings(), one.lists());
    Map<String, List<String>> trialsByRun =
        warehouse.query("SELECT * FROM $.model_trials ORDER BY trial, iteration").stream()
            .map(row -> row.split(",", 2))
            .collect(
                Collectors.groupingBy(
                    row -> row[0], Collectors.mapping(row -> row[1], Collectors.toList())));
    assertThat(trialsByRun).hasSize(2);
    assertThat(Set.copyOf(trialsByRun.values())).hasSize(1);
    for (String model : List.of("bias", "als", "bayes-als")) {
      assertThat(other.find(model, "cold-user", "rmse"))
          .isPresent()
          .isEqualTo(one.find(model, "cold-user", "rmse"));
      assertThat(other.find(model, "warm", "rmse")).isNotEqualTo(one.find(model, "warm", "rmse"));
    }
  }

  @Test
  void aModelThatLosesToTheBiasesIsNotPublished() {
    Random random = new Random(1);
    List<Row> noise =
        GivenRatings.twoCamps(1).stream()
            .map(r -> rating(r.getLong(0), r.getLong(1), random.nextInt(11), r.getLong(3)))
            .toList();
    TrainOptions overfitting = new TrainOptions(null, 32, 2, 0.0, 1, 42, false);

    Plan plan =
        Plans.of(
            Objective.RATINGS,
            GivenRatings.trainingSet(noise, Traits.NONE),
            overfitting,
            Split.USER_TIME,
            0.8);

    assertThat(plan.ratings().orElseThrow().model().name()).isEqualTo("bias");
    assertThat(plan.trials()).filteredOn(trial -> trial.metric().equals("rmse")).hasSize(3);
  }
}
