package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.evaluation.Difference;
import java.util.Locale;

/**
 * One metric of a model and of the one that it is compared against, on the same rows.
 *
 * @param metric its name in model_metrics
 * @param margin half the width of the 95% interval of the {@link #difference}
 * @param verdict "better", "worse", or "no clear difference" if that interval holds 0
 * @param rowCount the number of rows behind an error, or of users behind a metric of lists
 */
public record PairedScore(
    String metric,
    double value,
    double againstValue,
    double margin,
    String verdict,
    long rowCount) {
  public static final String UNCLEAR = "no clear difference";

  /** Describes the second model of a difference against the first. */
  static PairedScore of(Difference paired) {
    String unlessBetter = paired.isClearlyWorse(0) ? "worse" : UNCLEAR;
    return new PairedScore(
        paired.metric().toLowerCase(Locale.ROOT),
        paired.second(),
        paired.first(),
        paired.margin(),
        paired.isClearlyBetter() ? "better" : unlessBetter,
        paired.loss().count());
  }

  public double difference() {
    return value - againstValue;
  }

  public double low() {
    return difference() - margin;
  }

  public double high() {
    return difference() + margin;
  }
}
