package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.matrix.Footprint;
import java.util.Set;

/**
 * A model that {@code train} can fit. Each is one class, which implements {@link RatingModel} or
 * {@link ListModel}, and has one line in {@code Models}.
 */
public sealed interface Model permits RatingModel, ListModel {
  Declaration declaration();

  /** Returns the default configuration, from which tuning starts. */
  default ModelConfig defaults(Budget budget) {
    return new ModelConfig(this, new Settings(0, 0, 0, budget.seed()));
  }

  /** The memory that a fit takes. */
  default Footprint footprint(ModelConfig config) {
    return Footprint.ofAls(config.settings().rank());
  }

  /**
   * Tries configurations on the validation rows, and returns the best trial.
   *
   * @param open the settings that the user has not given
   */
  Trial tune(ModelConfig start, Set<Setting> open, Trials trials);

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
