package dev.reelhouse.modeling;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.fit.Als;
import dev.reelhouse.modeling.fit.Settings;
import java.math.BigDecimal;

/**
 * A model and all that it takes to fit it again.
 *
 * @param neighbourWeight for implicit-als, how much the neighbourhood model adds to a score
 */
public record Recipe(ModelName model, Settings settings, double neighbourWeight) {
  /** The sampler makes as many sweeps as visit so many ratings, within the bounds below. */
  private static final long SAMPLER_VISITS = 100_000_000;

  private static final int FEWEST_SAMPLES = 30;
  private static final int MOST_SAMPLES = 120;

  /** Where a search starts: the defaults for data of this size, under the options that apply. */
  static Recipe initial(ModelName model, TrainOptions options, long ratingCount) {
    long seed = options.seed();
    int samples =
        (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, SAMPLER_VISITS / ratingCount));
    Settings usual =
        switch (model) {
          case MEAN, BIAS, POPULARITY -> new Settings(0, 0, 0, seed);
          case MLLIB_ALS -> new Settings(10, 10, 0.15, seed);
          case ALS -> new Settings(32, 15, Als.USUAL_LAMBDA, seed);
          case BAYES_ALS -> new Settings(24, samples, 0, seed);
          case IMPLICIT_ALS -> new Settings(64, 6, 2, seed);
        };
    if (options.appliesTo(model)) {
      usual =
          new Settings(
              requireNonNullElse(options.rank(), usual.rank()),
              requireNonNullElse(options.iterations(), usual.iterations()),
              model == ModelName.BAYES_ALS
                  ? 0
                  : requireNonNullElse(options.lambda(), usual.lambda()),
              seed);
    }
    return new Recipe(model, usual, model == ModelName.IMPLICIT_ALS ? 8 : 0);
  }

  Recipe with(Settings others) {
    return new Recipe(model, others, neighbourWeight);
  }

  /** The settings that the model has, such as "rank 32, lambda 0.05". */
  public String describe() {
    if (!model.hasFactors()) {
      return "";
    }
    return "rank "
        + settings.rank()
        + (model == ModelName.BAYES_ALS ? "" : ", lambda " + plain(settings.lambda()))
        + (model == ModelName.IMPLICIT_ALS ? ", neighbours " + plain(neighbourWeight) : "");
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
