package dev.reelhouse.modeling.model;

import dev.reelhouse.warehouse.Wording;

/** An option of {@code train} that only some models have a use for. */
public enum Setting {
  RANK,
  ITERATIONS,
  LAMBDA,
  RAW_RATINGS;

  /** Such as "--rank". */
  public String option() {
    return "--" + Wording.typed(this);
  }
}
