package dev.reelhouse.modeling.model;

import dev.reelhouse.warehouse.Wording;

/** Time against accuracy. */
public enum Effort {
  QUICK,
  NORMAL,
  BEST;

  /** The one of three values that goes with this effort. */
  public int pick(int quick, int normal, int best) {
    return switch (this) {
      case QUICK -> quick;
      case NORMAL -> normal;
      case BEST -> best;
    };
  }

  /** The name that users type. */
  @Override
  public String toString() {
    return Wording.typed(this);
  }
}
