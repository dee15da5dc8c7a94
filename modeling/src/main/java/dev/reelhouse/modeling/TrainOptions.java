package dev.reelhouse.modeling;

import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a training run. What is null is chosen by Reelhouse.
 *
 * @param blocks the number of parts that the ratings are cut into, for users and movies alike
 * @param rawRatings whether mllib-als fits the ratings themselves, not what the biases leave
 */
public record TrainOptions(
    @Nullable ModelName model,
    @Nullable Integer rank,
    @Nullable Integer iterations,
    @Nullable Double lambda,
    @Nullable Integer blocks,
    long seed,
    boolean rawRatings) {
  public static final TrainOptions DEFAULTS =
      new TrainOptions(null, null, null, null, null, 42, false);

  public TrainOptions {
    requireWithin("--rank", rank, 512);
    requireWithin("--iterations", iterations, 10_000);
    requireWithin("--blocks", blocks, 10_000);
    if (lambda != null && !(lambda >= 0 && lambda <= 1e6)) {
      throw new RefusedException(
          "Cannot train with --lambda "
              + lambda
              + ". Give a number from 0 to 1000000, such as 0.1.");
    }
    if (rawRatings && model != ModelName.MLLIB_ALS) {
      throw new RefusedException(
          "Cannot train with --raw-ratings: only MLlib's ALS has it. Add --model mllib-als.");
    }
  }

  /** Given settings are for the named model; with none named, for those that predict ratings. */
  boolean appliesTo(ModelName candidate) {
    return candidate.hasFactors()
        && (model == null ? candidate.predictsRatings() : model == candidate);
  }

  /** The given options that the named model has no use for. */
  public List<String> unused() {
    boolean factors = model == null || model.hasFactors();
    List<String> unused = new ArrayList<>();
    if (!factors && rank != null) {
      unused.add("--rank");
    }
    if (!factors && iterations != null) {
      unused.add("--iterations");
    }
    if ((!factors || model == ModelName.BAYES_ALS) && lambda != null) {
      unused.add("--lambda");
    }
    return unused;
  }

  private static void requireWithin(String option, @Nullable Integer value, int max) {
    if (value != null && (value < 1 || value > max)) {
      throw new RefusedException(
          "Cannot train with " + option + " " + value + ". Give a number from 1 to " + max + ".");
    }
  }
}
