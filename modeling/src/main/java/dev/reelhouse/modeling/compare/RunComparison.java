package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.Setting;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run's models against another's, on the current test rows.
 *
 * @param scores none if too few users have test rows
 * @param explanation sentences on which rows were used, why they are fair, and what they cannot
 *     show
 */
public record RunComparison(Basis basis, List<PairedScore> scores, List<String> explanation) {
  /** Unseen rows of fewer users give intervals too wide to be of use. Set by judgement. */
  private static final int ENOUGH_USERS = 100;

  /**
   * Compares the models as they were published if enough test rows are new to both, or if a refit
   * could not tell them apart. Otherwise it refits their settings. It stages nothing.
   */
  public static RunComparison of(
      Draft draft, KeptModels run, KeptModels against, Progress progress) {
    try (TrainingData data = read(draft, progress);
        Ratings newToOne = run.unseenAmong(data.test(), draft);
        Ratings unseen = against.unseenAmong(newToOne, draft)) {
      long users = unseen.userCount();
      boolean enough =
          users >= ENOUGH_USERS
              || 2 * unseen.count() >= data.test().count()
              || KeptModels.differing(run.plan(data), against.plan(data)).isEmpty();
      return users > 1 && enough
          ? asPublished(data, run, against, unseen)
          : refitted(data, run, against, unseen.count());
    }
  }

  private static TrainingData read(Draft draft, Progress progress) {
    try {
      return TrainingData.read(draft, TrainOptions.DEFAULTS, progress);
    } catch (RefusedException e) {
      throw new RefusedException(
          String.valueOf(e.getMessage()).replace("Cannot train", "Cannot compare"));
    }
  }

  private static RunComparison asPublished(
      TrainingData data, KeptModels run, KeptModels against, Ratings unseen) {
    data.progress().step("Comparing the models");
    Plan plan = run.plan(data);
    Tasks tasks = new Tasks(plan.ratings().isPresent() && against.predictsRatings(), true);
    try (TestRows rows = TestRows.some(data, plan, unseen);
        ComparedModels first = against.asPublished(data, tasks);
        ComparedModels second = run.asPublished(data, tasks)) {
      return new RunComparison(
          Basis.UNSEEN,
          scores(rows.compare(first, second, tasks)),
          List.of(
              "Rows: the %s, of %s, that neither model has seen."
                  .formatted(
                      Wording.count(unseen.count(), "test row"),
                      Wording.count(unseen.userCount(), "user")),
              "Each model was fitted to all rows of its time, so only these are fair to both. The"
                  + " models are scored as they were published."));
    }
  }

  private static RunComparison refitted(
      TrainingData data, KeptModels run, KeptModels against, long unseen) {
    Plan ours = run.plan(data);
    Plan theirs = against.plan(data);
    Tasks tasks = KeptModels.tasksOf(ours).and(KeptModels.tasksOf(theirs));
    if (tasks.isEmpty()) {
      throw new RefusedException(
          "Cannot compare: one of the runs makes its lists from predicted ratings, and there are no"
              + " ratings to fit it to now. Give runs whose lists come from a model of lists.");
    }
    boolean same = KeptModels.differing(ours, theirs).isEmpty();
    try (TestRows rows = TestRows.all(data);
        ComparedModels first = against.refitted(data, tasks);
        ComparedModels second = same ? first : run.refitted(data, tasks)) {
      data.progress().step("Comparing the models");
      List<String> explanation = new ArrayList<>();
      explanation.add(
          "Rows: all %s, with both runs' settings fitted again to the %s."
              .formatted(
                  Wording.count(data.test().count(), "test row"),
                  Wording.count(data.draft().rowCount("trainingData"), "training row")));
      explanation.add(
          "The published models were fitted to all rows of their time, and %s new to both. The refitted ones have seen no test row."
              .formatted(
                  unseen == 0
                      ? "no test row is"
                      : "too few test rows (" + Wording.plain((double) unseen) + ") are"));
      if (run.runId().equals(against.runId())) {
        explanation.add("Both sides have the models that run " + run.runId() + " trained.");
      } else if (same) {
        explanation.add(
            "The two runs have the same settings, so a refit cannot tell them apart. Compare them"
                + " again when later rows have been loaded and built.");
      }
      if (Stream.of(ours, theirs)
          .flatMap(plan -> plan.ratings().stream())
          .anyMatch(config -> config.model().has(Setting.RAW_RATINGS))) {
        explanation.add("A run does not store --raw-ratings, so the refit is without it.");
      }
      return new RunComparison(
          Basis.REFITTED, scores(rows.compare(first, second, tasks)), explanation);
    }
  }

  private static List<PairedScore> scores(List<Difference> differences) {
    return differences.stream().map(PairedScore::of).toList();
  }
}
