package dev.reelhouse.modeling.compare;

import dev.reelhouse.warehouse.Wording;

/**
 * The two fair ways to compare. A published model was fitted to all rows of its time, so it cannot
 * be scored on most test rows.
 */
public enum Basis {
  /** The models as they were published, on the test rows that neither was fitted to. */
  UNSEEN,
  /** Models of the same kinds and settings, fitted to the training rows, on all test rows. */
  REFITTED;

  /** The name in model_comparisons. */
  @Override
  public String toString() {
    return Wording.typed(this);
  }
}
