package dev.reelhouse.modeling.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * One model with one set of settings, measured on the validation rows.
 *
 * @param curve the metric by number of sweeps; the best point is the trial's result
 * @param rowCount the number of validation rows, or for a list model the number of users
 */
public record Trial(ModelConfig config, List<Point> curve, long rowCount) {
  /** A point of a learning curve. */
  public record Point(int iteration, double value) {}

  public static final Comparator<Trial> BEST_FIRST = Comparator.comparingDouble(Trial::loss);

  public String metric() {
    return config.model().predictsRatings() ? "rmse" : "ndcg@10";
  }

  public Stream<Row> toRows(String runId, int number, boolean chosen) {
    return curve.stream()
        .map(
            point ->
                RowFactory.create(
                    runId,
                    number,
                    config.model().name(),
                    config.describe(),
                    point.iteration(),
                    metric(),
                    point.value(),
                    rowCount,
                    chosen));
  }

  /**
   * Returns the curve's best value, with nDCG negated so that lower is better for either metric.
   */
  public double loss() {
    int sign = config.model().predictsRatings() ? 1 : -1;
    return curve.stream().mapToDouble(point -> sign * point.value()).min().orElseThrow();
  }
}
