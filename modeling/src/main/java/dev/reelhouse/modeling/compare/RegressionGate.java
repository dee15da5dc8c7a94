package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.AllRows;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Compares new models with the published ones, and appends the figures to model_comparisons. It
 * uses the {@linkplain Basis#UNSEEN unseen} test rows if there are any. If those are under half of
 * the test rows and the settings differ, it also {@linkplain Basis#REFITTED refits} the published
 * settings. A model that {@code --model} names is compared only on its own task.
 *
 * <p>A new model is clearly worse if it loses in RMSE or nDCG@10 on either basis, with 95%
 * confidence and by more than the tolerance.
 */
public final class RegressionGate {
  /** The accepted relative losses, which another seed could cause. Set by judgement. */
  private static final Map<String, Double> TOLERANCES =
      Map.of(Difference.RMSE, 0.01, Difference.NDCG, 0.05);

  private final TrainingData data;
  private final KeptModels published;
  private final Plan plan;
  private final ComparedModels tested;
  private final Tasks tasks;
  private final List<Row> history = new ArrayList<>();

  private RegressionGate(TrainingData data, KeptModels published, Plan plan, FittedModels tested) {
    this.data = data;
    this.published = published;
    this.plan = plan;
    this.tested = ComparedModels.of(tested);
    Optional<Boolean> namedForRatings = data.options().named().map(Model::predictsRatings);
    this.tasks =
        published.predictsRatings()
            ? new Tasks(namedForRatings.orElse(true), !namedForRatings.orElse(false))
            : new Tasks(false, true);
  }

  /**
   * Compares the new models with the published ones. Returns {@link Verdict#NONE} if none is
   * published.
   *
   * @param tested the plan's models, fitted to the training rows
   */
  public static Verdict compare(TrainingData data, Plan plan, FittedModels tested) {
    Snapshot tables = data.draft().snapshot();
    return KeptModels.areIn(tables)
        ? new RegressionGate(data, new KeptModels(tables), plan, tested).judge()
        : Verdict.NONE;
  }

  private Verdict judge() {
    try (Ratings unseen = published.unseenAmong(data.test(), data.draft())) {
      boolean some = unseen.userCount() > 1;
      boolean most = some && 2 * unseen.count() >= data.test().count();
      Verdict ofSettings = most ? Verdict.NONE : againstRefitted(some);
      Verdict ofModels = some ? againstPublished(unseen) : Verdict.NONE;
      if (!history.isEmpty()) {
        data.draft().append("model_comparisons", history);
      }
      return ofModels.keepsPublished() || ofSettings.equals(Verdict.NONE) ? ofModels : ofSettings;
    }
  }

  /** Where unseen rows are compared too, settings that differ only through tuning are skipped. */
  private Verdict againstRefitted(boolean hasUnseen) {
    Plan old = published.plan(data);
    Tasks changed =
        hasUnseen && data.options().leavesAllToTuning()
            ? new Tasks(
                !old.ratings()
                    .map(ModelConfig::model)
                    .equals(plan.ratings().map(ModelConfig::model)),
                !old.lists().model().equals(plan.lists().model()))
            : KeptModels.differing(old, plan);
    Tasks wanted = tasks.and(changed).and(KeptModels.tasksOf(old));
    if (wanted.isEmpty()) {
      return Verdict.NONE;
    }
    data.progress().step("Comparing with the published model's settings");
    try (TestRows rows = TestRows.all(data);
        ComparedModels refitted = published.refitted(data, wanted)) {
      return verdict(
          keep(Basis.REFITTED, rows.compare(refitted, tested, wanted), false),
          "on the test rows, with both fitted to the training rows");
    }
  }

  /**
   * The tested models may have been fitted to fewer rows than the published ones. So if they lose,
   * they are fitted to all rows but the unseen ones, and compared again.
   */
  private Verdict againstPublished(Ratings unseen) {
    data.progress().step("Comparing with the published model");
    try (TestRows rows = TestRows.some(data, plan, unseen);
        ComparedModels old = published.asPublished(data, tasks)) {
      List<Difference> results = rows.compare(old, tested, tasks);
      boolean fewerRows = rows.others().forLists().count() > data.draft().rowCount("trainingData");
      if (fewerRows && isLost(results)) {
        try (AllRows.Matrices others = rows.others().matrices();
            FittedModels again = others.refit(plan, data::withSideDataBeforeCut)) {
          results = rows.compare(old, ComparedModels.of(again), tasks);
          fewerRows = false;
        }
      }
      return verdict(
          keep(Basis.UNSEEN, results, fewerRows),
          "on " + Wording.count(unseen.count(), "test row") + " that neither has seen");
    }
  }

  private List<Difference> keep(Basis basis, List<Difference> results, boolean fewerRows) {
    for (Difference result : results) {
      PairedScore score = PairedScore.of(result);
      history.add(
          RowFactory.create(
              data.draft().runId(),
              published.runId(),
              basis.toString(),
              score.metric(),
              score.value(),
              score.againstValue(),
              score.low(),
              score.high(),
              score.verdict(),
              score.rowCount(),
              fewerRows));
    }
    return results;
  }

  private static boolean isLost(List<Difference> results) {
    return results.stream()
        .anyMatch(
            result -> {
              Double tolerance = TOLERANCES.get(result.metric());
              return tolerance != null && result.isClearlyWorse(tolerance);
            });
  }

  /** Returns the verdict, or {@link Verdict#NONE} if too few users have rows to compare on. */
  private static Verdict verdict(List<Difference> results, String rows) {
    String figures =
        results.stream()
            .filter(result -> TOLERANCES.containsKey(result.metric()))
            .map(
                one ->
                    String.format(
                        Locale.ROOT,
                        "%s %.4f against %.4f",
                        one.metric(),
                        one.second(),
                        one.first()))
            .collect(Collectors.joining(", "));
    if (figures.isEmpty()) {
      return Verdict.NONE;
    }
    boolean lost = isLost(results);
    String where = " " + rows + ": " + figures + ".";
    return new Verdict(
        lost,
        lost
            ? "The new model is clearly worse than the published one,"
                + where
                + " --allow-worse publishes it anyway."
            : "The new model is not clearly worse than the one published before," + where);
  }
}
