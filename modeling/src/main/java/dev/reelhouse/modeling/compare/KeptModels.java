package dev.reelhouse.modeling.compare;

import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.StoredUsers;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.Budget;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.model.StoredConfig;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.Objective;
import dev.reelhouse.modeling.read.Problem;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.example.data.Group;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rating model and the list model in the tables of a published or a kept run. */
public final class KeptModels {
  private static final List<String> TABLES =
      List.of("model_settings", "movie_vectors", "movie_factors", "user_factors");

  private final Snapshot snapshot;
  private final Group settings;

  /** The snapshot must {@linkplain #areIn have models}. */
  public KeptModels(Snapshot snapshot) {
    List<Group> rows = new ArrayList<>();
    snapshot.scan("model_settings", rows::add);
    this.snapshot = snapshot;
    this.settings = rows.get(0);
  }

  public static boolean areIn(Snapshot snapshot) {
    return snapshot.tables().keySet().containsAll(TABLES);
  }

  /** Returns the run that trained the models. */
  String runId() {
    return snapshot.version("model_settings").runId();
  }

  /** Returns the kinds of the models, such as "lists by blend, predictions by als". */
  public String describe() {
    return "lists by "
        + text("listModel")
        + (predictsRatings() ? ", predictions by " + text("model") : "");
  }

  boolean predictsRatings() {
    return !text("model").equals(Published.NO_MODEL);
  }

  /** Returns the models' settings, with no rating model if the data has no ratings to predict. */
  Plan plan(TrainingData data) {
    boolean rated = predictsRatings() && data.problems().get(0).objective() != Objective.LISTS;
    return Plan.of(
        rated ? Optional.of(config(data, "model", "settings")) : Optional.empty(),
        config(data, "listModel", "listSettings"));
  }

  /** Returns the tasks for which a plan's models can be fitted. */
  static Tasks tasksOf(Plan plan) {
    boolean rated = plan.ratings().isPresent();
    return new Tasks(rated, rated || !plan.lists().model().predictsRatings());
  }

  /** Returns the tasks in which two plans have different models or settings. */
  static Tasks differing(Plan one, Plan other) {
    return new Tasks(
        !one.ratings().map(KeptModels::key).equals(other.ratings().map(KeptModels::key)),
        !key(one.lists()).equals(key(other.lists())));
  }

  /** Returns the rows that the models were not fitted to; none if that was not recorded. */
  Ratings unseenAmong(Ratings rows, Draft draft) {
    TableVersion fitted = snapshot.tables().get("fitted_ratings");
    if (fitted == null || Stream.of("ratings", "events").allMatch(table -> isSame(table, draft))) {
      return rows.select(user -> History.blank(user.userId(), 0));
    }
    Dataset<Row> pairs = read("fitted_ratings", draft).withColumn("timestamp", lit(null));
    try (Ratings seen = Ratings.read(pairs, rows.placement())) {
      return rows.minus(seen);
    }
  }

  /** Returns the models as they were published. */
  ComparedModels asPublished(TrainingData data, Tasks tasks) {
    Published published = new Published(snapshot);
    Optional<DistributedScorer> scorer = Optional.empty();
    if (tasks.ratings()) {
      Scorer shared = published.scorer(Ids.of());
      Dataset<Row> users = read("user_factors", data.draft());
      scorer =
          Optional.of(
              new DistributedScorer(
                  shared,
                  StoredUsers.read(users, shared.movies().rank(), data.test().placement())));
    }
    return new ComparedModels(scorer, published.recommender());
  }

  /** Fits the models that the tasks need to the training rows, with their stored settings. */
  ComparedModels refitted(TrainingData data, Tasks tasks) {
    Plan stored = plan(data);
    ModelConfig lists =
        tasks.lists() ? stored.lists() : Models.LIST_BASELINE.defaults(budget(data));
    Plan needed =
        Plan.of(
            stored.ratings().filter(any -> tasks.ratings() || lists.model().predictsRatings()),
            lists);
    List<Problem> problems = data.problems();
    return ComparedModels.of(
        FittedModels.refit(
            needed, problems.get(0).training(), problems.get(problems.size() - 1).training()));
  }

  /** Whether the draft's version of a table is the one that the models were fitted to. */
  private boolean isSame(String table, Draft draft) {
    Optional<TableVersion> now = draft.version(table);
    return now.equals(Optional.ofNullable(snapshot.tables().get(table)))
        && now.stream().allMatch(version -> version.runId().compareTo(runId()) <= 0);
  }

  private Dataset<Row> read(String table, Draft draft) {
    return draft.read(
        table,
        snapshot.files(table).stream()
            .map(file -> new FileStatus(0, false, 0, 0, 0, file))
            .toList());
  }

  private ModelConfig config(TrainingData data, String modelColumn, String settingsColumn) {
    return StoredConfig.read(
        Models.named(text(modelColumn)).defaults(budget(data)), text(settingsColumn));
  }

  private String text(String column) {
    return settings.getString(column, 0);
  }

  private static Budget budget(TrainingData data) {
    return new Budget(
        data.draft().rowCount("trainingData"), data.options().effort(), data.options().seed());
  }

  private static List<Object> key(ModelConfig config) {
    return List.of(config.model().name(), config.describe(), config.settings().iterations());
  }
}
