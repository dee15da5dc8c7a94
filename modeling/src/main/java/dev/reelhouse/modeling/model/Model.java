package dev.reelhouse.modeling.model;

import java.util.Set;

/**
 * A model that {@code train} can fit. Each is one class, which implements {@link RatingModel} or
 * {@link ListModel}, and has one line in {@code Models}.
 */
public sealed interface Model permits RatingModel, ListModel {
  Declaration declaration();

  /** Where a search starts, for so many ratings. */
  default Recipe defaults(long ratingCount, long seed) {
    return new Recipe(this, new Settings(0, 0, 0, seed));
  }

  /**
   * Tries recipes on the validation rows, and gives the best trial.
   *
   * @param open the settings that the user has not given
   */
  Trial tune(Recipe start, Set<Setting> open, Trials trials);

  default String name() {
    return declaration().name();
  }

  default boolean has(Setting setting) {
    return declaration().settings().contains(setting);
  }

  default boolean predictsRatings() {
    return this instanceof RatingModel;
  }

  default boolean hasFactors() {
    return has(Setting.RANK);
  }
}
