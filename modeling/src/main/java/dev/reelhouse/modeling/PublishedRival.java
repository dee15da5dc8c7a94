package dev.reelhouse.modeling;

import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.StoredUsers;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Compares new models with the published ones, on the test rows that were loaded after those were
 * fitted. A named model is judged on its own job alone.
 */
final class PublishedRival {
  /** A loss within these shares is one that another seed could give. Set by judgement. */
  private static final double RMSE_TOLERANCE = 0.01;

  private static final double NDCG_TOLERANCE = 0.05;

  private final Draft draft;
  private final Published published;
  private final TrainOptions options;
  private final Progress progress;

  PublishedRival(Draft draft, Snapshot snapshot, TrainOptions options, Progress progress) {
    this.draft = draft;
    this.published = new Published(snapshot);
    this.options = options;
    this.progress = progress;
  }

  /**
   * The evaluated models have seen fewer ratings than the published ones. If they lose, they get a
   * second try, refitted to all but the rows of the comparison.
   */
  Verdict judge(
      FittedModels evaluated, Ratings test, AllRows all, Function<AllRows, FittedModels> refit) {
    if (draft.version("fitted_ratings").isEmpty()) {
      return Verdict.notCompared("an earlier release fitted it, and kept no record of its ratings");
    }
    try (Ratings unseen = unseen(test);
        AllRows others = all.minus(unseen)) {
      long rows = unseen.count();
      if (rows == 0) {
        return Verdict.notCompared("it was fitted to every test row");
      }
      progress.step("Comparing with the published model");
      Optional<DistributedScorer> old = oldScorer(test.placement());
      Function<FittedModels, List<Comparison>> compare = comparer(evaluated, old, unseen, others);
      List<Comparison> results = compare.apply(evaluated);
      if (results.stream().anyMatch(Comparison::isLost)
          && others.forRatings().count() > draft.rowCount("trainingData")) {
        try (FittedModels again = refit.apply(others)) {
          results = compare.apply(again);
        }
      }
      old.ifPresent(DistributedScorer::close);
      return results.isEmpty()
          ? Verdict.notCompared("too few users have test rows that it has not seen")
          : verdict(results, rows);
    }
  }

  private record Comparison(Difference difference, double tolerance) {
    boolean isLost() {
      return difference.isClearlyWorse(tolerance);
    }

    String describe() {
      return String.format(
          Locale.ROOT,
          "%s %.4f against %.4f",
          difference.metric(),
          difference.second(),
          difference.first());
    }
  }

  private Ratings unseen(Ratings test) {
    String fitted = draft.version("fitted_ratings").orElseThrow().runId();
    if (Stream.of("ratings", "events")
        .flatMap(table -> draft.version(table).stream())
        .allMatch(version -> version.runId().compareTo(fitted) <= 0)) {
      return test.select(user -> History.blank(user.userId(), 0));
    }
    Dataset<Row> rows = draft.read("fitted_ratings").withColumn("timestamp", lit(null));
    try (Ratings seen = Ratings.read(rows, test.placement())) {
      return test.minus(seen);
    }
  }

  /** Empty if the models of ratings are not to be compared. */
  private Optional<DistributedScorer> oldScorer(Placement placement) {
    if (!published.predictsRatings() || !options.named().map(Model::predictsRatings).orElse(true)) {
      return Optional.empty();
    }
    Scorer shared = published.scorer(Ids.of());
    return Optional.of(
        new DistributedScorer(
            shared,
            StoredUsers.read(draft.read("user_factors"), shared.movies().rank(), placement)));
  }

  private Function<FittedModels, List<Comparison>> comparer(
      FittedModels evaluated,
      Optional<DistributedScorer> oldScorer,
      Ratings unseen,
      AllRows others) {
    boolean ofLists =
        !published.predictsRatings() || options.named().filter(Model::predictsRatings).isEmpty();

    // Events alone are all liked.
    RatingScale scale =
        evaluated.scorer().map(model -> model.shared().scale()).orElse(new RatingScale(1, 1, 1));
    ListHoldOut lists =
        ListHoldOut.of(others.forLists(), unseen, scale, id -> true, Evaluation.LIST_USERS);
    Optional<ListQuality> oldLists =
        ofLists ? Optional.of(lists.measure(published.recommender())) : Optional.empty();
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

  private static Verdict verdict(List<Comparison> results, long rows) {
    boolean lost = results.stream().anyMatch(Comparison::isLost);
    String figures =
        " on "
            + Wording.count(rows, "test row")
            + " that neither has seen: "
            + results.stream().map(Comparison::describe).collect(Collectors.joining(", "))
            + ".";
    return new Verdict(
        lost,
        lost
            ? "Kept the published model. The new one is clearly worse"
                + figures
                + " --force publishes it anyway."
            : "The new model is not clearly worse than the one published before," + figures);
  }
}
