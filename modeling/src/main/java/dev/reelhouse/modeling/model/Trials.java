package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Measures recipes on the validation rows, and keeps a record of every trial. */
public final class Trials {
  /** Lets λ end up eight times above or below its start. A budget of time, not a tuned value. */
  private static final int MOST_DOUBLINGS = 3;

  private final TrainingSet data;
  private final HoldOut validation;
  private final List<Trial> made = new ArrayList<>();

  public Trials(TrainingSet data, HoldOut validation) {
    this.data = data;
    this.validation = validation;
  }

  /** The training ratings without the validation rows. */
  public TrainingSet data() {
    return data;
  }

  public List<Trial> made() {
    return List.copyOf(made);
  }

  /**
   * If λ is open, doubles it for as long as that helps; if that does not help at all, halves it
   * likewise.
   */
  public static Trial searchLambda(
      Recipe start, Set<Setting> open, Function<Recipe, Trial> attempt) {
    Trial best = attempt.apply(start);
    for (double factor : open.contains(Setting.LAMBDA) ? List.of(2.0, 0.5) : List.<Double>of()) {
      int steps = 0;
      for (; steps < MOST_DOUBLINGS; steps++) {
        double lambda = best.recipe().settings().lambda() * factor;
        Trial next = attempt.apply(start.with(start.settings().withLambda(lambda)));
        if (Trial.BEST_FIRST.compare(next, best) >= 0) {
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

  public Trial measure(Recipe recipe, Scorer scorer) {
    Errors errors = errors(scorer);
    Trial.Point point = new Trial.Point(recipe.settings().iterations(), errors.rmse());
    return keep(new Trial(recipe, List.of(point), errors.rows()));
  }

  public Trial measure(Recipe recipe, Ranker ranker) {
    ListQuality lists = validation.lists(ranker);
    double ndcg = lists.users() == 0 ? 0 : lists.ndcg();
    Trial.Point point = new Trial.Point(recipe.settings().iterations(), ndcg);
    return keep(new Trial(recipe, List.of(point), lists.users()));
  }

  /** For a model that draws a learning curve of its own, and then calls {@link #keep}. */
  public Errors errors(Scorer scorer) {
    return validation.errors(scorer).getOrDefault(Slice.ALL, Errors.NONE);
  }

  public Trial keep(Trial trial) {
    made.add(trial);
    return trial;
  }
}
