package dev.reelhouse.modeling.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.MatrixSize;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.model.Trial;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.build.Split;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final TrainingSet DATA =
      GivenRatings.trainingSet(GivenRatings.twoCamps(1), Traits.NONE);

  @Test
  void aNamedModelWithGivenSettingsIsFittedAloneAndNotTuned() {
    Plan plan = plan(new TrainOptions("als", 2, 3, 0.1, null, 1, false), 1000);

    assertThat(plan.trials()).isEmpty();
    assertThat(plan.ratings().orElseThrow().settings()).isEqualTo(new Settings(2, 3, 0.1, 1));
    assertThat(plan.evaluated())
        .extracting(config -> config.model().name())
        .containsExactly("mean", "bias", "als");
  }

  @Test
  void aModelThatDoesNotFitTheMemoryIsLeftOutUnlessItIsNamed() {
    Plan plan = plan(TrainOptions.DEFAULTS.withEffort("quick"), 1_500_000);

    ModelConfig als = plan.ratings().orElseThrow();
    assertThat(als.model().name()).isEqualTo("als");
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .startsWith("bayes-als was left out. Cannot fit rank 15 to 1,500,000 users");
    assertThatThrownBy(
            () -> plan(new TrainOptions("bayes-als", null, null, null, null, 1, false), 1_200_000))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("Cannot fit rank 31", "lower --effort or --rank");
  }

  @Test
  void unlessTheUserAllowsThatItIsRefusedBeforeAnyWork() {
    Planner planner =
        new Planner(
            Objective.BOTH,
            DATA,
            TrainOptions.DEFAULTS,
            fit -> fit.shortfall(new MatrixSize(1_200_000, 1000, 1_200_000, 0), 4L << 30),
            Progress.SILENT);

    assertThatThrownBy(planner::requireRoomForCandidates)
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("MB of heap", "-Xmx", "--allow-worse to train without blend");
  }

  @Test
  void implicitAlsStandsInForABlendThatDoesNotFitTheMemory() {
    Plan plan = plan(Objective.LISTS, DATA, TrainOptions.DEFAULTS, 1_200_000);

    assertThat(plan.lists().model().name()).isEqualTo("implicit-als");
    assertThat(plan.warnings()).singleElement().asString().startsWith("blend was left out.");
  }

  @ParameterizedTest
  @CsvSource({
    "0.90, 0.89, bayes-als",
    "0.90, 0.905, bayes-als",
    "0.90, 0.92, als",
    "0.999, 1.001, als",
    "1.00, 1.00, bias"
  })
  void theRicherModelIsChosenIfItIsCloseToTheBestAndBeatsTheBaseline(
      double als, double bayes, String chosen) {
    List<Trial> candidates = List.of(trial("als", als), trial("bayes-als", bayes));

    assertThat(Planner.choose(trial("bias", 1), candidates).name()).isEqualTo(chosen);
  }

  @Test
  void theBlendFadesAtTheBestPaceThatWasTriedAndNotTheLast() {
    // The first movies are the most rated at all times, which a fast time decay hides.
    Random random = new Random(1);
    List<Row> rows =
        GivenRatings.twoCamps(1).stream()
            .filter(r -> random.nextDouble() < 10.0 / (r.getLong(1) - GivenRatings.FIRST + 1))
            .toList();
    TrainingSet data = GivenRatings.trainingSet(rows, Traits.NONE);
    TrainOptions blend = new TrainOptions("blend", 4, 2, null, null, 1, false, Effort.QUICK);

    Plan plan =
        new Planner(Objective.LISTS, data, blend, fit -> Optional.empty(), Progress.SILENT)
            .plan(Split.RANDOM, 0.8);

    List<Trial> paces =
        plan.trials().stream().filter(t -> t.config().model() == Models.LIST_BASELINE).toList();
    assertThat(plan.lists().own("halvings"))
        .isEqualTo(Collections.min(paces, Trial.BEST_FIRST).config().own("halvings"))
        .isNotEqualTo(paces.get(paces.size() - 1).config().own("halvings"));
  }

  @Test
  void alsKeepsItsBestSweepAndNotItsLast() {
    // On noise, each sweep only overfits further.
    Random random = new Random(1);
    List<Row> noise =
        GivenRatings.twoCamps(1).stream()
            .map(
                r ->
                    GivenRatings.rating(
                        r.getLong(0), r.getLong(1), random.nextInt(11), r.getLong(3)))
            .toList();
    TrainOptions als = new TrainOptions("als", 8, null, 0.01, null, 1, false);

    Plan plan = plan(GivenRatings.trainingSet(noise, Traits.NONE), als, 1000);

    List<Trial.Point> curve = plan.trials().get(1).curve();
    assertThat(plan.ratings().orElseThrow().settings().iterations())
        .isLessThan(curve.size())
        .isEqualTo(Collections.min(curve, Comparator.comparing(Trial.Point::value)).iteration());
  }

  @Test
  void validationIsCutLikeTheTestRows() {
    long[] tens = LongStream.rangeClosed(1, 10).map(step -> 10 * step).toArray();
    History user = new History(1, tens, new float[10], tens);

    assertThat(new Validation(Split.LAST, Long.MAX_VALUE, true, 1, 1, true).apply(user).times())
        .containsExactly(100);
    assertThat(
            new Validation(Split.USER_TIME, Long.MAX_VALUE, true, 1, 1, true).apply(user).times())
        .containsExactly(90, 100);
    assertThat(new Validation(Split.TIME, 80, true, 1, 1, true).apply(user).times())
        .containsExactly(80, 90, 100);
    assertThat(new Validation(Split.TIME, 5, true, 1, 1, false).apply(user).times()).isEmpty();
    Validation beforeTheCut = new Validation(Split.TIME, 500, true, 1, 1, false);
    assertThat(beforeTheCut.apply(user).times())
        .hasSize(8)
        .doesNotContain(beforeTheCut.heldOutPart().apply(user).times());
  }

  private static Trial trial(String model, double rmse) {
    ModelConfig config = TrainOptions.DEFAULTS.start(Models.named(model), 1000);
    return new Trial(config, List.of(new Trial.Point(1, rmse)), 100);
  }

  private static Plan plan(TrainOptions options, long users) {
    return plan(DATA, options, users);
  }

  private static Plan plan(TrainingSet data, TrainOptions options, long users) {
    return plan(Objective.RATINGS, data, options, users);
  }

  /** Plans as if the data had this many users, all held by a driver with a 4 GB heap. */
  private static Plan plan(
      Objective objective, TrainingSet data, TrainOptions options, long users) {
    return new Planner(
            objective,
            data,
            options,
            fit -> fit.shortfall(new MatrixSize(users, 1000, users, 0), 4L << 30),
            Progress.SILENT)
        .plan(Split.TIME, 0.8);
  }
}
