package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Workers;
import dev.reelhouse.warehouse.definition.SqlErrors;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.write.Draft;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Stages and audits every built-in table that has a query, each after the tables that it reads. */
public final class Build {
  /**
   * The result of a build.
   *
   * @param eventsOnly whether events were split instead of ratings
   * @param untimedRatings the number of ratings (or events) that have no time
   * @param rowCounts the row count of each table, in build order
   */
  public record Summary(
      Split split,
      boolean eventsOnly,
      long untimedRatings,
      long minRatings,
      Map<String, Long> rowCounts,
      List<CheckResult> checks) {}

  /** Which rows are split into training and test data, and by which method. */
  private record Input(Split split, boolean eventsOnly, long untimed) {
    static Input of(Draft draft, BuildOptions options) {
      boolean eventsOnly = splitsEvents(draft);
      Dataset<Row> rows =
          eventsOnly ? draft.read(EVENTS).where("weight > 0") : draft.read("ratings");
      Row counts = rows.selectExpr("count(`timestamp`)", "count_if(`timestamp` IS NULL)").first();
      long untimed = counts.getLong(1);
      Split split =
          chooseSplit(options, counts.getLong(0), untimed, eventsOnly ? "event" : "rating");
      return new Input(split, eventsOnly, untimed);
    }
  }

  private static final String EVENTS = "events";
  private static final Set<String> EVENT_TABLES =
      Set.of("movie_event_stats", "monthly_event_counts", "genre_event_stats");

  private Build() {}

  /** Whether to split events: there are some, and all ratings (if any) came from the site. */
  public static boolean splitsEvents(Draft draft) {
    return draft.rowCount(EVENTS) > 0
        && draft.rowCount("ratings") <= draft.rowCount("site_ratings");
  }

  public static Summary run(Draft draft, BuildOptions options, Progress progress) {
    long ratings =
        draft
            .version("ratings")
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot build: nothing is loaded. Run `reelhouse load --input PATH` first,"
                            + " or check --data-dir and --database."))
            .rowCount();
    List<TableDefinition> order =
        draft.lineage().buildOrder().stream()
            .filter(table -> draft.schema().isBuiltIn(table.name()) && isWanted(draft, table))
            .toList();
    Input input = Input.of(draft, options);
    Split split = input.split();
    Map<String, Object> parameters = parameters(draft, options, input);

    progress.step("Building statistics and the " + split + " split");
    stageAll(draft, order, parameters, progress);
    Map<String, Long> rowCounts = new LinkedHashMap<>();
    for (TableDefinition table : order) {
      draft.version(table.name()).ifPresent(made -> rowCounts.put(table.name(), made.rowCount()));
    }
    progress.step("Checking " + rowCounts.size() + " tables");
    return new Summary(
        split,
        input.eventsOnly(),
        input.untimed(),
        options.minRatings(ratings),
        rowCounts,
        draft.audit(parameters));
  }

  /** Returns the named parameters that SQL files may use. */
  static Map<String, Object> parameters(Draft draft, BuildOptions options) {
    return parameters(draft, options, Input.of(draft, options));
  }

  private static Map<String, Object> parameters(Draft draft, BuildOptions options, Input input) {
    return options.parameters(input.split(), draft.rowCount("ratings"), input.eventsOnly());
  }

  /** Whether to build a table. Event statistics are skipped until there have been events. */
  private static boolean isWanted(Draft draft, TableDefinition table) {
    return !EVENT_TABLES.contains(table.name())
        || draft.rowCount(EVENTS) > 0
        || draft.version(table.name()).isPresent();
  }

  private static Split chooseSplit(BuildOptions options, long timed, long untimed, String noun) {
    Split asked = options.split();
    if (asked == null) {
      return Split.byDefault(timed, untimed);
    }
    if (timed == 0 && untimed > 0 && asked != Split.RANDOM) {
      throw new RefusedException(
          "Cannot split by %s: %d %s no timestamp. Use --split random, or load %ss with times."
              .formatted(asked, untimed, noun + (untimed == 1 ? " has" : "s have"), noun));
    }
    return asked;
  }

  static void stageAll(
      Draft draft, List<TableDefinition> order, Map<String, Object> parameters, Progress progress) {
    Map<String, CompletableFuture<String>> jobs = new LinkedHashMap<>();
    try (Workers workers = new Workers()) {
      for (TableDefinition table : order) {
        Set<String> reads = draft.lineage().queryReads(table);
        jobs.put(
            table.name(),
            workers.after(
                reads.stream().map(jobs::get).filter(Objects::nonNull).toList(),
                () -> SqlErrors.blaming(table, () -> stage(draft, table, reads, parameters))));
      }
      List<CompletableFuture<String>> all = List.copyOf(jobs.values());
      progress.follow(
          () -> all.stream().filter(CompletableFuture::isDone).count() / (double) all.size());
      Workers.await(all);
    }
  }

  private static String stage(
      Draft draft, TableDefinition table, Set<String> reads, Map<String, Object> parameters) {
    reads.forEach(draft::expose);
    Dataset<Row> rows = draft.spark().sql(table.query().orElseThrow(), parameters);
    if (table.isView()) {
      draft.staging().show(table.name(), rows);
    } else {
      draft.stage(table.name(), rows);
    }
    return table.name();
  }
}
