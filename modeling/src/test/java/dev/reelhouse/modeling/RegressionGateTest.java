package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.compare.Verdict;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.PublishedPredictor;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.SplitOnly;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** A published model, and ratings that are loaded after it. */
@Slow
class RegressionGateTest {
  private static final TrainOptions ALS = new TrainOptions("als", 4, 6, 0.02, 1, 1, false);
  private static final TrainOptions BIAS = new TrainOptions("bias", null, null, null, 1, 1, false);
  private static final long NEWCOMER = 7;

  private final TrainedWarehouse warehouse = new TrainedWarehouse();
  private final List<Row> rows =
      GivenRatings.twoCamps(1).stream().sorted(Comparator.comparing(r -> r.getLong(3))).toList();

  @Test
  void laterRatingsInformPredictionsAndKeepAWorseModelOut() {
    warehouse.run(rows.subList(0, rows.size() * 9 / 10), GivenRatings.movies(), ALS);
    List<Row> all = new ArrayList<>(rows);
    LongStream.range(0, 10)
        .forEach(m -> all.add(rating(NEWCOMER, FIRST + m, m % 2 == 0 ? 2 : 9, 200_000_000 + m)));

    Verdict verdict = rebuildAndTrain(all, BIAS).verdict();

    assertThat(verdict.keepsPublished()).isTrue();
    assertThat(verdict.text())
        .contains(
            (all.size() - rows.size() * 9 / 10) + " test rows that neither has seen",
            "--allow-worse");
    assertThat(warehouse.query("SELECT model FROM $.model_settings")).containsExactly("als");
    assertThat(
            warehouse.query(
                "SELECT basis, metric, verdict, low > 0, fewerRows FROM $.model_comparisons"
                    + " WHERE againstRunId < runId"))
        .containsExactlyInAnyOrder(
            "refitted,rmse,worse,true,false",
            "refitted,mae,worse,true,false",
            "unseen,rmse,worse,true,false",
            "unseen,mae,worse,true,false");
    long[] movies = {FIRST + 20, FIRST + 21};
    double[] predictions =
        new PublishedPredictor(warehouse.snapshot())
            .predict(
                new PublishedPredictor.Pairs(new long[] {NEWCOMER, NEWCOMER}, movies, new long[2]));
    assertThat(predictions[1]).isGreaterThan(predictions[0] + 3);
  }

  @Test
  @Thorough
  void aModelAsGoodIsPublishedThoughItWasEvaluatedOnFewerRatings() {
    warehouse.run(rows.subList(0, rows.size() * 9 / 10), GivenRatings.movies(), ALS);

    assertThat(rebuildAndTrain(rows, ALS).verdict().text()).contains("is not clearly worse");
    assertThat(rebuildAndTrain(rows, ALS).verdict()).isEqualTo(Verdict.NONE);
  }

  @Test
  void aWorseModelIsKeptOutThoughNoTestRowIsNew() {
    warehouse.run(rows, GivenRatings.movies(), ALS);
    TrainOptions popularity = new TrainOptions("popularity", null, null, null, 1, 1, false);

    assertThat(rebuildAndTrain(rows, BIAS).verdict().text()).contains("is clearly worse", "RMSE");
    assertThat(rebuildAndTrain(rows, popularity).verdict().text())
        .contains("is clearly worse", "nDCG");
    assertThat(warehouse.query("SELECT listModel FROM $.model_settings")).containsExactly("als");
  }

  private TrainSummary rebuildAndTrain(List<Row> ratings, TrainOptions options) {

    return warehouse.write(
        draft -> {
          draft.stage("ratings", ratings);
          SplitOnly.build(draft);
          return Train.run(draft, options, false, Progress.SILENT);
        });
  }
}
