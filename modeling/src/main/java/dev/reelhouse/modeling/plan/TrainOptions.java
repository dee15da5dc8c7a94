package dev.reelhouse.modeling.plan;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Effort;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.model.Settings;
import dev.reelhouse.warehouse.RefusedException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options of a training run. A null value is chosen by Reelhouse. A given rank, number of
 * iterations or λ is not tuned, and is refused if the named model has no such setting.
 *
 * @param blocks the number of blocks of users to fit on the executors, each a Spark task
 * @param seed gives the same model for any number of blocks, within float error, except for
 *     mllib-als
 * @param rawRatings whether mllib-als fits the ratings themselves, not the residuals of the biases
 */
public record TrainOptions(
    @Nullable String model,
    @Nullable Integer rank,
    @Nullable Integer iterations,
    @Nullable Double lambda,
    @Nullable Integer blocks,
    long seed,
    boolean rawRatings,
    Effort effort) {
  public static final TrainOptions DEFAULTS =
      new TrainOptions(null, null, null, null, null, 42, false, Effort.NORMAL);

  private static final int HIGHEST_RANK = 512;
  private static final int MOST_ITERATIONS = 10_000;
  private static final int MOST_BLOCKS = 10_000;

  /** Creates options with normal effort. */
  public TrainOptions(
      @Nullable String model,
      @Nullable Integer rank,
      @Nullable Integer iterations,
      @Nullable Double lambda,
      @Nullable Integer blocks,
      long seed,
      boolean rawRatings) {
    this(model, rank, iterations, lambda, blocks, seed, rawRatings, Effort.NORMAL);
  }

  public TrainOptions {
    Model named = model == null ? null : Models.named(model);
    model = named == null ? null : named.name();
    requireWithin("--rank", rank, HIGHEST_RANK);
    requireWithin("--iterations", iterations, MOST_ITERATIONS);
    requireWithin("--blocks", blocks, MOST_BLOCKS);
    if (lambda != null && !(lambda >= 0 && lambda <= 1e6)) {
      throw new RefusedException(
          "Cannot train with --lambda "
              + lambda
              + ". Give a number from 0 to 1000000, such as 0.1.");
    }
    if (rawRatings && (named == null || !named.has(Setting.RAW_RATINGS))) {
      throw new RefusedException(
          "Cannot train with --raw-ratings: only MLlib's ALS has it. Add --model mllib-als.");
    }
    for (Setting setting : given(rank, iterations, lambda)) {
      if (named != null && !named.has(setting)) {
        throw new RefusedException(
            "Cannot train "
                + model
                + " with "
                + setting.option()
                + ": it has no such setting. Leave the option out.");
      }
    }
  }

  /** Returns a copy with the effort of that name, as given to {@code --effort}. */
  public TrainOptions withEffort(String name) {
    Effort named =
        Arrays.stream(Effort.values())
            .filter(known -> known.toString().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot train with --effort " + name + ". Give quick, normal or best."));
    return new TrainOptions(model, rank, iterations, lambda, blocks, seed, rawRatings, named);
  }

  /** Returns the names that {@code --model} accepts. */
  public static List<String> modelNames() {
    return Models.names();
  }

  /** Refuses the options that only make sense where there are ratings to predict. */
  public void requireNoModelOfRatings() {
    if (named().isEmpty() && !given().isEmpty()) {
      throw new RefusedException(
          "Cannot train with "
              + given().iterator().next().option()
              + " alone: it is for the models that predict ratings, and there are no ratings to predict. Add --model blend, or leave it out.");
    }
    if (named().filter(Model::predictsRatings).isPresent()) {
      throw new RefusedException(
          "Cannot train "
              + model
              + ": there are no ratings to predict, only events or ratings that are all equal. Leave out --model, or give one of "
              + Models.ALL.stream()
                  .filter(other -> !other.predictsRatings())
                  .map(Model::name)
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  public boolean leavesAllToTuning() {
    return model == null && given().isEmpty() && effort != Effort.QUICK;
  }

  public Optional<Model> named() {
    return Optional.ofNullable(model).map(Models::named);
  }

  /**
   * Returns the settings of a model that the user has not given. Given settings apply to the named
   * model, or to all rating models if none is named.
   */
  public Set<Setting> openFor(Model candidate) {
    Set<Setting> open = new HashSet<>(candidate.declaration().settings());
    if (named().map(candidate::equals).orElse(candidate.predictsRatings())) {
      open.removeAll(given());
    }
    return open;
  }

  /**
   * Returns the configuration that tuning starts from: the model's defaults for data of this size,
   * overridden by the given settings.
   */
  public ModelConfig start(Model candidate, long ratingCount) {
    ModelConfig usual = candidate.defaults(new Budget(ratingCount, effort, seed));
    Set<Setting> fixed = new HashSet<>(candidate.declaration().settings());
    fixed.removeAll(openFor(candidate));
    return usual.with(
        new Settings(
            fixed.contains(Setting.RANK) ? requireNonNull(rank) : usual.settings().rank(),
            fixed.contains(Setting.ITERATIONS)
                ? requireNonNull(iterations)
                : usual.settings().iterations(),
            fixed.contains(Setting.LAMBDA) ? requireNonNull(lambda) : usual.settings().lambda(),
            seed));
  }

  private Set<Setting> given() {
    return given(rank, iterations, lambda);
  }

  private static Set<Setting> given(
      @Nullable Integer rank, @Nullable Integer iterations, @Nullable Double lambda) {
    Set<Setting> given = EnumSet.noneOf(Setting.class);
    if (rank != null) {
      given.add(Setting.RANK);
    }
    if (iterations != null) {
      given.add(Setting.ITERATIONS);
    }
    if (lambda != null) {
      given.add(Setting.LAMBDA);
    }
    return given;
  }

  private static void requireWithin(String option, @Nullable Integer value, int max) {
    if (value != null && (value < 1 || value > max)) {
      throw new RefusedException(
          "Cannot train with " + option + " " + value + ". Give a number from 1 to " + max + ".");
    }
  }
}
