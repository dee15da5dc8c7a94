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
          "Fit only this model and the baselines, and prefer it whatever they score. One of"
              + " ${COMPLETION-CANDIDATES}. Default: the models that do best on validation rows"
              + " held out of trainingData")
  @Nullable String model;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description =
          "Trades training time for accuracy: quick, normal or best. Default:"
              + " ${DEFAULT-VALUE}")
  String effort = "normal";

  @Option(
      names = "--rank",
      paramLabel = "N",
      description =
          "The number of latent factors for each user and movie. With no --model, it applies"
              + " to als and bayes-als. Default: chosen for each model")
  @Nullable Integer rank;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description =
          "The number of training passes (sweeps) over the ratings. If given, it is not"
              + " tuned. Default: chosen for each model")
  @Nullable Integer iterations;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description =
          "The strength of regularisation. If given, it is not tuned. Refused for a --model"
              + " that has none, such as bayes-als. Default: chosen for each model")
  @Nullable Double lambda;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description =
          "Fit on Spark's executors, with the ratings in this many partitions. Default: in"
              + " the driver if the ratings fit there, and otherwise by the cores and the size of"
              + " the data")
  @Nullable Integer blocks;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed for training. Default: ${DEFAULT-VALUE}")
  long seed = TrainOptions.DEFAULTS.seed();

  @Option(
      names = "--raw-ratings",
      description =
          "Make mllib-als fit the ratings themselves, as plain MLlib does. Without this, it"
              + " fits what is left after the user and movie biases are subtracted.")
  boolean rawRatings;

  @Option(
      names = "--allow-worse",
      description =
          "Publish the new models even if they are clearly worse than the published ones."
              + " Also skip a model that does not fit in memory, instead of failing.")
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
