package dev.reelhouse.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.Estimate;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.modeling.tune.Plans;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.build.Split;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the default settings reproduce the figures in docs/figures.md, which it reads. */
@Slow
class AccuracyTest {
  private static final Offset<Double> CLOSE = within(0.005);
  private static final String SMALL = "ml-latest-small";

  @ParameterizedTest
  @ValueSource(strings = {SMALL, "movietweetings"})
  void ratingsOfEveryFifthRow(String name) {
    PublicRatings rows = PublicRatings.everyFifthRow(name);
    ModelConfig chosen = plan(Objective.RATINGS, rows.earlierThreeFifths()).ratings().orElseThrow();
    DistributedScorer scorer = fit(rows.training(), chosen);
    HoldOut test = new HoldOut(rows.training().ratings(), rows.test());

    assertThat(rmse(test, fit(rows, "mean"))).isCloseTo(figure(name, "rows", "Mean"), within(1e-4));
    assertThat(rmse(test, scorer)).isCloseTo(figure(name, "rows", "RMSE"), CLOSE);
    assertThat(test.withTimes(scorer, false).rmse())
        .isCloseTo(figure(name, "rows", "With times"), CLOSE);
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(strings = {SMALL, "movietweetings"})
  void ratingsOfTheLatestTwoFifths(String name) {
    PublicRatings rows = PublicRatings.latestTwoFifths(name);
    HoldOut test = new HoldOut(rows.training().ratings(), rows.test());

    ModelConfig chosen = plan(Objective.RATINGS, rows.training()).ratings().orElseThrow();
    Map<Slice, Errors> model = test.errors(fit(rows.training(), chosen));

    assertThat(model.get(Slice.ALL).rmse()).isCloseTo(figure(name, "none", "RMSE"), CLOSE);
    Map<Slice, Errors> ofBias = test.errors(fit(rows, "bias"));
    assertThat(ofBias).containsKeys(Slice.ALL, Slice.WARM);
    ofBias.forEach((slice, bias) -> assertThat(model.get(slice).rmse()).isLessThan(bias.rmse()));
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(strings = {SMALL, "movietweetings"})
  void listsOfEveryFifthRow(String name) {
    PublicRatings rows = PublicRatings.everyFifthRow(name);
    ModelConfig chosen = plan(Objective.LISTS, rows.earlierThreeFifths()).lists();

    assertThat(lists(rows, chosen).get("ndcg@10").value())
        .isCloseTo(figure(name, "rows", "nDCG@10"), CLOSE);
  }

  @Thorough
  @ParameterizedTest
  @ValueSource(strings = {SMALL, "movietweetings"})
  void listsOfTheLatestTwoFifthsBeatPopularity(String name) {
    PublicRatings rows = PublicRatings.latestTwoFifths(name);
    Plan plan = plan(Objective.LISTS, rows.training());
    double published = quality(rows, plan.lists()).ndcg().orElseThrow().value();

    assertThat(plan.evaluated().get(0).model()).isEqualTo(Models.LIST_BASELINE);
    assertThat(published)
        .isCloseTo(figure(name, "none", "nDCG@10"), CLOSE)
        .isGreaterThan(quality(rows, plan.evaluated().get(0)).ndcg().orElseThrow().value());
  }

  @Test
  @Thorough
  void theNextMovie() {
    PublicRatings rows = PublicRatings.eachUsersLast(SMALL);

    assertThat(lists(rows, defaults(rows, "next-movie")).get("hit@10").value())
        .isCloseTo(figure(SMALL, "last", "hit@10"), CLOSE);
  }

  /** Returns the plan that a default run chooses on this trainingData. */
  private static Plan plan(Objective objective, TrainingSet training) {
    return Plans.of(objective, training, TrainOptions.DEFAULTS, Split.TIME, 0.6);
  }

  private static ModelConfig defaults(PublicRatings rows, String model) {
    return TrainOptions.DEFAULTS.start(
        Models.named(model), rows.training().ratings().count() * 3 / 5);
  }

  private static DistributedScorer fit(PublicRatings rows, String model) {
    return fit(rows.training(), defaults(rows, model));
  }

  private static DistributedScorer fit(TrainingSet data, ModelConfig config) {
    return ((RatingModel) config.model()).fit(data, config);
  }

  private static Map<String, Estimate> lists(PublicRatings rows, ModelConfig config) {
    return quality(rows, config).ofUsers(false).metrics(rows.training().ratings(), Traits.NONE);
  }

  private static ListQuality quality(PublicRatings rows, ModelConfig config) {
    return ListHoldOut.of(rows.training().ratings(), rows.test(), Integer.MAX_VALUE)
        .measure(((ListModel) config.model()).fit(rows.training(), config));
  }

  private static double rmse(HoldOut test, DistributedScorer scorer) {
    return test.errors(scorer).get(Slice.ALL).rmse();
  }

  /** A cell of the table that has such a column, in the row of a data set and what is held out. */
  private static double figure(String name, String held, String column) {
    Path page = Path.of(System.getProperty("reelhouse.root"), "docs", "figures.md");
    int position = -1;
    for (String line : Assertions.linesOf(page)) {
      List<String> cells = List.of(line.split(" *\\| *"));
      position = cells.contains(column) || line.isEmpty() ? cells.indexOf(column) : position;
      if (position > 0 && cells.get(1).equalsIgnoreCase(name) && cells.contains("`" + held + "`")) {
        return Double.parseDouble(cells.get(position));
      }
    }
    throw new AssertionError("No " + column + " of " + name + " in " + page);
  }
}
