package dev.reelhouse.cli.option;

import dev.reelhouse.modeling.plan.TrainOptions;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code train} and {@code run} share. */
public final class TrainFlags {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      completionCandidates = ModelNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}." + " Default: the best on a part of trainingData")
  @Nullable String model;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description = "Time against accuracy: quick, normal or best. Default: ${DEFAULT-VALUE}")
  String effort = "normal";

  @Option(names = "--rank", paramLabel = "N", description = "Factors for each user and movie.")
  @Nullable Integer rank;

  @Option(names = "--iterations", paramLabel = "N", description = "Sweeps over the ratings.")
  @Nullable Integer iterations;

  @Option(names = "--lambda", paramLabel = "X", description = "The strength of regularisation.")
  @Nullable Double lambda;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description = "Parts to cut the ratings into. Default: by the cores and the data")
  @Nullable Integer blocks;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the models. Default: ${DEFAULT-VALUE}")
  long seed = TrainOptions.DEFAULTS.seed();

  @Option(
      names = "--raw-ratings",
      description = "Makes mllib-als fit the ratings, not what the biases leave of them.")
  boolean rawRatings;

  @Option(
      names = "--allow-worse",
      description =
          "Publish a model that is clearly worse than the published one, and leave out one that does not fit the memory.")
  public boolean allowWorse;

  public TrainOptions options() {
    return new TrainOptions(model, rank, iterations, lambda, blocks, seed, rawRatings)
        .withEffort(effort);
  }

  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TrainOptions.modelNames().iterator();
    }
  }
}
