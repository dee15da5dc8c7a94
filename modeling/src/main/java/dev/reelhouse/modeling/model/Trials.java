package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.Estimate;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.Ranker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Scores model configurations on the validation rows, and records every trial. */
public final class Trials {
  /**
   * Lets λ end up eight times above or below its start. Chosen to bound the time, and not tuned.
   */
  private static final int MOST_DOUBLINGS = 3;

  /** The approximate number of users whose lists are scored in a trial, to bound the time. */
  private static final int LIST_USERS = 2000;

  private final TrainingSet data;
  private final boolean cutThroughTime;
  private final Effort effort;
  private final ListHoldOut lists;
  private final HoldOut validation;
  private final List<Trial> made = new ArrayList<>();

  public Trials(TrainingSet data, Ratings heldOut, boolean cutThroughTime, Effort effort) {
    this.cutThroughTime = cutThroughTime;
    this.data = data;
    this.effort = effort;
    this.validation = new HoldOut(data.ratings(), heldOut);
    this.lists =
        ListHoldOut.of(data.ratings(), heldOut, effort.pick(1, 1, 3) * LIST_USERS)
            .under(data.eligibility());
  }

  /** The training ratings without the validation rows. */
  public TrainingSet data() {
    return data;
  }

  public List<Trial> made() {
    return List.copyOf(made);
  }

  /**
   * Searches for λ unless the user gave it: doubles it while the score improves, or halves it if
   * the first doubling does not help. With quick effort, only the start is tried.
   */
  public Trial searchLambda(
      ModelConfig start, Set<Setting> open, Function<ModelConfig, Trial> attempt) {
    return searchLambda(
        attempt.apply(start), open, attempt, (next, best) -> next.loss() < best.loss());
  }

  /** Searches for λ from a trial that is already scored, with a custom test for improvement. */
  public Trial searchLambda(
      Trial first,
      Set<Setting> open,
      Function<ModelConfig, Trial> attempt,
      BiPredicate<Trial, Trial> isBetter) {
    boolean searched = open.contains(Setting.LAMBDA) && effort != Effort.QUICK;
    Trial best = first;
    for (double factor : searched ? List.of(2.0, 0.5) : List.<Double>of()) {
      int steps = 0;
      for (; steps < MOST_DOUBLINGS; steps++) {
        double lambda = best.config().settings().lambda() * factor;
        Trial next =
            attempt.apply(first.config().with(first.config().settings().withLambda(lambda)));
        if (!isBetter.test(next, best)) {
          break;
        }
        best = next;
      }
      if (steps > 0) {
        break;
      }
    }
    return best;
  }

  /** Scores a rating model and records the trial. Closes the scorer, as every method here does. */
  public Trial measure(ModelConfig config, DistributedScorer scorer) {
    Errors errors = errors(scorer);
    Trial.Point point = new Trial.Point(config.settings().iterations(), errors.rmse());
    return keep(new Trial(config, List.of(point), errors.rows()));
  }

  /** Whether the split is by time, so that validation rows are cut at one moment for all users. */
  public boolean isCutThroughTime() {
    return cutThroughTime;
  }

  public Trial measure(ModelConfig config, Ranker ranker) {
    return keep(config, quality(ranker));
  }

  /**
   * Scores lists without recording a trial, for a model that compares its trials user by user and
   * then calls {@link #keep}.
   */
  public ListQuality quality(Ranker ranker) {
    return lists.measure(ranker);
  }

  public Trial keep(ModelConfig config, ListQuality quality) {
    Optional<Estimate> ndcg = quality.ndcg();
    Trial.Point point =
        new Trial.Point(config.settings().iterations(), ndcg.map(Estimate::value).orElse(0.0));
    return keep(new Trial(config, List.of(point), ndcg.map(Estimate::count).orElse(0L)));
  }

  /**
   * Returns the validation errors without recording a trial, for a model that builds its own
   * learning curve and then calls {@link #keep}.
   */
  public Errors errors(DistributedScorer scorer) {
    return slices(scorer).getOrDefault(Slice.ALL, Errors.NONE);
  }

  /**
   * Returns the errors on rows whose user and movie are known, or on all rows if there are none.
   */
  public Errors warmErrors(DistributedScorer scorer) {
    Map<Slice, Errors> slices = slices(scorer);
    return slices.getOrDefault(Slice.WARM, slices.getOrDefault(Slice.ALL, Errors.NONE));
  }

  public Trial keep(Trial trial) {
    made.add(trial);
    return trial;
  }

  private Map<Slice, Errors> slices(DistributedScorer scorer) {
    try (scorer) {
      return validation.errors(scorer);
    }
  }
}
