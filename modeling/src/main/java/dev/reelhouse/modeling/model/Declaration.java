package dev.reelhouse.modeling.model;

import java.util.Set;

/**
 * What {@code train} has to know of a model before it fits it.
 *
 * @param name as users type it, and as the tables hold it
 * @param settings the options that it has a use for
 * @param searched those of them that it tunes unless they are given
 */
public record Declaration(String name, Role role, Set<Setting> settings, Set<Setting> searched) {
  /** When {@code train} fits a model that {@code --model} does not name. */
  public enum Role {
    /** Always, to stand beside the others in the metrics. */
    BASELINE,
    /** When no model is named, as a rival for being published. */
    CANDIDATE,
    /** In the place of a candidate of its kind that does not fit the memory. */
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
