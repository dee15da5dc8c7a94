package dev.reelhouse.warehouse.write;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Adds a run's rows to {@code runs} and {@code check_results}, and prunes old rows from them. */
record RunRecord(String command, String options) {
  static final String RUNS = "runs";
  static final String CHECKS = "check_results";

  private static final int BATCHES_KEPT = 100;
  private static final int COMMANDS_KEPT = 5000;

  /** Pruning rewrites both tables, so it waits until this many runs can be removed. */
  private static final int PRUNED_TOGETHER = 20;

  void stage(Draft draft, Set<String> pruned, Instant end, @Nullable String error) {
    String runId = draft.runId();
    List<Row> checks =
        draft.checks().results().stream()
            .map(
                check ->
                    RowFactory.create(
                        runId,
                        check.table(),
                        check.check(),
                        check.measured(),
                        check.expected(),
                        check.outcome()))
            .toList();
    Row run =
        RowFactory.create(
            runId,
            command,
            options,
            draft.start.getEpochSecond(),
            Duration.between(draft.start, end).toMillis() / 1000.0,
            error == null ? "succeeded" : "failed",
            error,
            String.join("|", draft.audited().keySet()),
            draft.synthetic);
    add(draft, CHECKS, checks, pruned);
    add(draft, RUNS, List.of(run), pruned);
    draft.audit();
  }

  /** Returns the tables except {@code runs} and {@code check_results}, which every run changes. */
  static Map<String, StoredTable> without(Map<String, StoredTable> tables) {
    Map<String, StoredTable> others = new TreeMap<>(tables);
    others.keySet().removeAll(Set.of(RUNS, CHECKS));
    return others;
  }

  /**
   * Returns the runs to prune: those older than the last 5,000 commands and the last 100 batches,
   * unless they wrote a published table or are rollback points.
   */
  static Set<String> prunable(WarehouseFiles warehouse, Manifest manifest) {
    NavigableSet<String> batches = new TreeSet<>();
    NavigableSet<String> commands = new TreeSet<>();
    if (manifest.current().containsKey(RUNS)) {
      warehouse
          .snapshot(manifest)
          .scan(
              RUNS,
              run ->
                  (run.getString("command", 0).equals(Run.BATCH) ? batches : commands)
                      .add(run.getString("runId", 0)));
    }
    Set<String> old = new HashSet<>();
    batches.descendingSet().stream().skip(BATCHES_KEPT).forEach(old::add);
    commands.descendingSet().stream().skip(COMMANDS_KEPT).forEach(old::add);
    manifest.retention().runs().forEach(run -> old.remove(run.runId()));
    Stream.concat(manifest.current().values().stream(), manifest.previous().values().stream())
        .forEach(table -> old.remove(table.version().runId()));
    return old.size() < PRUNED_TOGETHER ? Set.of() : old;
  }

  private static void add(Draft draft, String table, List<Row> rows, Set<String> pruned) {
    if (!pruned.isEmpty()) {
      Dataset<Row> kept = draft.read(table).where(not(col("runId").isin(pruned.toArray())));
      draft.stage(
          table,
          kept.union(draft.spark().createDataFrame(rows, draft.schema().columns(table)))
              .coalesce(1));
    } else if (!rows.isEmpty() || draft.version(table).isEmpty()) {
      draft.append(table, rows);
    }
  }
}
