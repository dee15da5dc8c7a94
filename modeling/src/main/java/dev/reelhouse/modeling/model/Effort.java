package dev.reelhouse.modeling.model;

import dev.reelhouse.warehouse.Wording;

/**
 * The trade-off between training time and accuracy, set by {@code --effort}. It decides the size of
 * the tuning sample, whether λ is searched, and each model's default rank and sweeps.
 */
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
