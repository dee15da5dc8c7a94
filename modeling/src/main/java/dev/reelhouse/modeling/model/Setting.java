package dev.reelhouse.modeling.model;

import dev.reelhouse.warehouse.Wording;

/** An option of {@code train} that only some models accept. */
public enum Setting {
  RANK,
  ITERATIONS,
  LAMBDA,
  RAW_RATINGS;

  /** Returns the command-line option, such as "--rank". */
  public String option() {
    return "--" + Wording.typed(this);
  }
}
