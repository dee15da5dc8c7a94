package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.evaluation.Difference;
import java.util.Locale;

/**
 * One metric of the published model and of the new one, on the same rows.
 *
 * @param tolerance the fraction by which the new model may be worse
 */
record Comparison(Difference difference, double tolerance) {
  boolean isLost() {
    return difference.isClearlyWorse(tolerance);
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "%s %.4f against %.4f",
        difference.metric(),
        difference.second(),
        difference.first());
  }
}
