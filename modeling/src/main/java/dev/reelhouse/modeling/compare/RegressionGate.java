package dev.reelhouse.modeling.compare;

import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.StoredUsers;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.StoredConfig;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.AllRows;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.test.Evaluation;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Compares new models with the published ones by RMSE and nDCG@10, in up to two ways. A model that
 * {@code --model} names is compared only on its own task, ratings or lists.
 *
 * <ol>
 *   <li>With the published models themselves, on the test rows that were loaded after their fit.
 *       They were fitted to all ratings of the time, which fitted_ratings records, so only these
 *       rows are fair to both sides.
 *   <li>If those are under half of the test rows, on all test rows, with models of the published
 *       kinds and settings that are fitted to the training rows. This is skipped if the settings
 *       are the same.
 * </ol>
 *
 * <p>A new model is clearly worse if it loses with 95% confidence, and by more than the tolerance.
 */
public final class RegressionGate {
  private static final List<String> MODEL_TABLES =
      List.of("model_settings", "movie_vectors", "movie_factors", "user_factors");

  /** The accepted relative losses, which another seed could cause. Set by judgement. */
  private static final double RMSE_TOLERANCE = 0.01;

  private static final double NDCG_TOLERANCE = 0.05;

  private final TrainingData data;
  private final Draft draft;
  private final Published published;
  private final Plan plan;
  private final FittedModels tested;

  private RegressionGate(TrainingData data, Plan plan, FittedModels tested) {
    this.data = data;
    this.draft = data.draft();
    this.published = new Published(draft.snapshot());
    this.plan = plan;
    this.tested = tested;
  }

  /**
   * Compares the new models with the published ones. Returns {@link Verdict#NONE} if none is
   * published.
   *
   * @param tested the plan's models, fitted to the training rows
   */
  public static Verdict compare(TrainingData data, Plan plan, FittedModels tested) {
    return MODEL_TABLES.stream().allMatch(table -> data.draft().version(table).isPresent())
        ? new RegressionGate(data, plan, tested).judge(data.test())
        : Verdict.NONE;
  }

  private Verdict judge(Ratings test) {
    Verdict verdict = Verdict.NONE;
    try (Ratings unseen = unseen(test)) {
      long rows = unseen.count();
      if (rows > 0) {
        data.progress().step("Comparing with the published model");
        verdict = againstPublished(unseen);
      }
      if (verdict.keepsPublished() || (!verdict.equals(Verdict.NONE) && 2 * rows >= test.count())) {
        return verdict;
      }
    }
    return againstRefitted(test, verdict);
  }

  private Verdict againstPublished(Ratings unseen) {
    Optional<DistributedScorer> scorer =
        comparesRatings() ? Optional.of(oldScorer(unseen.placement())) : Optional.empty();
    try (AllRows others = data.allRows(plan).minus(unseen)) {
      Optional<Recommender> lists =
          comparesLists() ? Optional.of(published.recommender()) : Optional.empty();
      return verdict(
          compare(scorer, lists, unseen, others),
          "on " + Wording.count(unseen.count(), "test row") + " that neither has seen");
    } finally {
      scorer.ifPresent(DistributedScorer::close);
    }
  }

  /**
   * Makes the second comparison. It is skipped for settings that differ only through tuning, unless
   * the first comparison could not be made.
   */
  private Verdict againstRefitted(Ratings test, Verdict first) {

    boolean onlyTuned = !first.equals(Verdict.NONE) && data.options().leavesAllToTuning();
    BiPredicate<ModelConfig, ModelConfig> differ =
        (old, next) -> onlyTuned ? !old.model().equals(next.model()) : !isSame(old, next);
    Row settings = draft.read("model_settings").first();
    Optional<ModelConfig> oldRatings =
        plan.ratings()
            .filter(any -> published.predictsRatings())
            .map(any -> config(settings.getAs("model"), settings.getAs("settings")));
    ModelConfig oldLists = config(settings.getAs("listModel"), settings.getAs("listSettings"));
    boolean listsNeedRatings = oldLists.model().predictsRatings();
    boolean ofRatings =
        comparesRatings()
            && oldRatings.filter(old -> differ.test(old, plan.ratings().orElseThrow())).isPresent();
    boolean ofLists =
        comparesLists()
            && differ.test(oldLists, plan.lists())
            && (oldRatings.isPresent() || !listsNeedRatings);
    if (!ofRatings && !ofLists) {
      return first;
    }
    data.progress().step("Comparing with the published model's settings");
    Plan old =
        Plan.of(
            oldRatings.filter(any -> ofRatings || listsNeedRatings),
            ofLists ? oldLists : config(Models.LIST_BASELINE.name(), ""));
    try (AllRows others = data.allRows(plan).minus(test);
        FittedModels refitted = refit(old, others)) {
      return verdict(
          compare(
              refitted.scorer().filter(any -> ofRatings),
              Optional.of(new Recommender(refitted.ranker())).filter(any -> ofLists),
              test,
              others),
          "on the test rows, with both fitted to the training rows");
    }
  }

  private ModelConfig config(String model, String settings) {
    Budget budget =
        new Budget(draft.rowCount("trainingData"), data.options().effort(), data.options().seed());
    return StoredConfig.read(Models.named(model).defaults(budget), settings);
  }

  private static boolean isSame(ModelConfig one, ModelConfig other) {
    return one.model().equals(other.model())
        && one.describe().equals(other.describe())
        && one.settings().iterations() == other.settings().iterations();
  }

  private boolean comparesRatings() {
    return published.predictsRatings()
        && data.options().named().map(Model::predictsRatings).orElse(true);
  }

  private boolean comparesLists() {
    return !published.predictsRatings()
        || data.options().named().filter(Model::predictsRatings).isEmpty();
  }

  /**
   * Compares the tested models with the old ones on the given rows. They may have been fitted to
   * fewer ratings than the old ones, so if they lose, they are refitted to all other rows and
   * compared again.
   */
  private List<Comparison> compare(
      Optional<DistributedScorer> oldScorer,
      Optional<Recommender> oldLists,
      Ratings rows,
      AllRows others) {
    Function<FittedModels, List<Comparison>> compare =
        comparer(tested, oldScorer, oldLists, rows, others);
    List<Comparison> results = compare.apply(tested);
    if (results.stream().noneMatch(Comparison::isLost)) {
      return results;
    }
    try (FittedModels again = refit(plan, others)) {
      return compare.apply(again);
    }
  }

  private FittedModels refit(Plan models, AllRows rows) {
    try (AllRows.Matrices matrices = rows.matrices()) {
      return matrices.refit(models, data::withSideDataBeforeCut);
    }
  }

  /** Returns the test rows that the published model was not fitted to; none if that is unknown. */
  private Ratings unseen(Ratings test) {
    Optional<String> fitted = draft.version("fitted_ratings").map(TableVersion::runId);
    if (fitted.isEmpty()
        || Stream.of("ratings", "events")
            .flatMap(table -> draft.version(table).stream())
            .allMatch(version -> version.runId().compareTo(fitted.get()) <= 0)) {
      return test.select(user -> History.blank(user.userId(), 0));
    }
    Dataset<Row> rows = draft.read("fitted_ratings").withColumn("timestamp", lit(null));
    try (Ratings seen = Ratings.read(rows, test.placement())) {
      return test.minus(seen);
    }
  }

  private DistributedScorer oldScorer(Placement placement) {
    Scorer shared = published.scorer(Ids.of());
    return new DistributedScorer(
        shared, StoredUsers.read(draft.read("user_factors"), shared.movies().rank(), placement));
  }

  private Function<FittedModels, List<Comparison>> comparer(
      FittedModels evaluated,
      Optional<DistributedScorer> oldScorer,
      Optional<Recommender> oldRecommender,
      Ratings unseen,
      AllRows others) {
    // With only events, the scale has one value, so every row counts as liked.
    RatingScale scale =
        evaluated.scorer().map(model -> model.shared().scale()).orElse(new RatingScale(1, 1, 1));
    ListHoldOut lists = data.listHoldOut(others.forLists(), unseen, scale, Evaluation.LIST_USERS);
    Optional<ListQuality> oldLists = oldRecommender.map(lists::measure);
    return models ->
        Stream.of(
                oldScorer
                    .flatMap(
                        old -> models.scorer().flatMap(s -> Difference.ofErrors(old, s, unseen)))
                    .map(difference -> new Comparison(difference, RMSE_TOLERANCE)),
                oldLists
                    .flatMap(old -> Difference.ofLists(old, lists.measure(models.ranker())))
                    .map(difference -> new Comparison(difference, NDCG_TOLERANCE)))
            .flatMap(Optional::stream)
            .filter(comparison -> comparison.difference().loss().hasInterval())
            .toList();
  }

  /** Returns the verdict, or {@link Verdict#NONE} if too few users have rows to compare on. */
  private static Verdict verdict(List<Comparison> results, String rows) {
    if (results.isEmpty()) {
      return Verdict.NONE;
    }
    boolean lost = results.stream().anyMatch(Comparison::isLost);
    String figures =
        " "
            + rows
            + ": "
            + results.stream().map(Comparison::describe).collect(Collectors.joining(", "))
            + ".";
    return new Verdict(
        lost,
        lost
            ? "The new model is clearly worse than the published one,"
                + figures
                + " --allow-worse publishes it anyway."
            : "The new model is not clearly worse than the one published before," + figures);
  }
}
