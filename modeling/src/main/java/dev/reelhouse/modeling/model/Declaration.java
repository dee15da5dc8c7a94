package dev.reelhouse.modeling.model;

import java.util.Set;

/**
 * What {@code train} has to know of a model before it fits it.
 *
 * @param name as users type it, and as the tables hold it
 * @param settings the options that the model accepts
 * @param searched those of them that it tunes unless they are given
 */
public record Declaration(String name, Role role, Set<Setting> settings, Set<Setting> searched) {
  /** When {@code train} fits a model that {@code --model} does not name. */
  public enum Role {
    /** Always, as a reference in the metrics. */
    BASELINE,
    /** When no model is named. It competes to be published. */
    CANDIDATE,
    /** Instead of a candidate for the same task that does not fit in memory. */
    SUBSTITUTE,
    /** Never. */
    ON_REQUEST
  }

  public Declaration(String name, Role role, Setting... settings) {
    this(name, role, Set.of(settings), Set.of());
  }

  public Declaration searching(Setting... tuned) {
    return new Declaration(name, role, settings, Set.of(tuned));
  }
}
