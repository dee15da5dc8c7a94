package dev.reelhouse.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.compare.Basis;
import dev.reelhouse.modeling.compare.KeptModels;
import dev.reelhouse.modeling.compare.PairedScore;
import dev.reelhouse.modeling.compare.RunComparison;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.build.SplitOnly;
import dev.reelhouse.warehouse.versions.KeptSnapshots;
import dev.reelhouse.warehouse.write.DiscardedRun;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Two kept runs, before and after ratings that neither has seen are loaded. */
@Slow
@Thorough
class RunComparisonTest {
  private static final TrainOptions ALS = new TrainOptions("als", 4, 6, 0.02, 1, 42, false);
  private static final TrainOptions BIAS = new TrainOptions("bias", null, null, null, 1, 42, false);

  private final TrainedWarehouse warehouse = new TrainedWarehouse();
  private final List<Row> rows =
      GivenRatings.twoCamps(1).stream().sorted(Comparator.comparing(r -> r.getLong(3))).toList();

  @Test
  void settingsAreRefittedUntilThereAreRowsThatNeitherHasSeen() throws IOException {
    int early = rows.size() * 3 / 4;
    TrainSummary ofBias = warehouse.run(rows.subList(0, early), GivenRatings.movies(), BIAS);
    Snapshot bias = warehouse.snapshot();
    TrainSummary ofAls = warehouse.train(ALS);
    Snapshot als = warehouse.snapshot();

    RunComparison refitted = compare(als, bias);

    assertThat(refitted.basis()).isEqualTo(Basis.REFITTED);
    assertThat(refitted.scores().get(0).verdict()).isEqualTo("better");
    for (PairedScore score : refitted.scores()) {
      assertThat(score.value()).isCloseTo(tested(ofAls, "als", score), within(1e-4));
      assertThat(score.againstValue()).isCloseTo(tested(ofBias, "bias", score), within(1e-4));
    }
    assertZero(compare(als, als));
    assertThat(warehouse.snapshot().tables()).isEqualTo(als.tables());
    assertThat(KeptSnapshots.of(warehouse.warehouse).byRun()).hasSize(2);

    warehouse.write(
        draft -> {
          draft.stage("ratings", rows);
          return draft.audit();
        });
    assertThatThrownBy(() -> compare(als, bias))
        .hasMessageContainingAll("Cannot compare", "reelhouse build");
    warehouse.write(
        draft -> {
          SplitOnly.build(draft);
          return true;
        });

    RunComparison unseen = compare(bias, als);

    List<Row> late = rows.subList(early, rows.size());
    PairedScore rmse = unseen.scores().get(0);
    assertThat(unseen.basis()).isEqualTo(Basis.UNSEEN);
    assertThat(rmse.rowCount()).isEqualTo(late.size());
    assertThat(rmse.verdict()).isEqualTo("worse");
    assertThat(rmse.low()).isPositive();
    assertThat(rmse.value()).isCloseTo(rmseOf(bias, late), within(1e-4));
    assertThat(rmse.againstValue()).isCloseTo(rmseOf(als, late), within(1e-4));
    assertZero(compare(als, als));
  }

  private static void assertZero(RunComparison comparison) {
    assertThat(comparison.scores())
        .hasSize(5)
        .allMatch(score -> score.low() == 0 && score.high() == 0)
        .allMatch(score -> score.verdict().equals(PairedScore.UNCLEAR));
  }

  private static double tested(TrainSummary summary, String model, PairedScore score) {
    return summary.find(model, "all", score.metric()).orElseThrow().value();
  }

  private static double rmseOf(Snapshot tables, List<Row> ratings) {
    return GivenRatings.rmse(new Published(tables).scorer(), ratings);
  }

  private RunComparison compare(Snapshot run, Snapshot against) {
    return DiscardedRun.perform(
        warehouse.spark,
        warehouse.warehouse,
        Progress.SILENT,
        draft ->
            RunComparison.of(draft, new KeptModels(run), new KeptModels(against), Progress.SILENT));
  }
}
