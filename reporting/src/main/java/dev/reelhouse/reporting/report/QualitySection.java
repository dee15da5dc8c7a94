package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** The report's section on data quality: lineage, row counts, checks and rejected rows. */
record QualitySection(Snapshot snapshot) {
  private static final int REASONS_KEPT = 200;

  /** The tables whose input rows name no user, and so may be shown. */
  private static final Set<String> OF_MOVIES = Set.of("movies", "links", "movie_attributes");

  private static final String FORGOTTEN = "the user was forgotten";

  /** Leaves out the quoted input of a message, which could be a user's id. */
  static String withoutValues(String message) {
    return message.replaceAll("(?s)\".*\"", "\"…\"");
  }

  Map<String, Object> values(String lastRun) {
    Map<String, Long> rejected = new HashMap<>();
    LongAdder bad = new LongAdder();
    List<ReportRow> reasons =
        reasons(
            row -> {
              rejected.merge(row.text("tableName"), 1L, Long::sum);
              String reason = row.text("reason");
              bad.add(reason.startsWith("superseded") || reason.equals(FORGOTTEN) ? 0 : 1);
            });

    Map<String, ReportRow> tables = new LinkedHashMap<>();
    snapshot.tables().entrySet().stream()
        .filter(table -> !table.getValue().keepsHistory())
        .sorted(
            Map.Entry.<String, TableVersion>comparingByValue(TableVersion.BY_LAYER)
                .thenComparing(Map.Entry.comparingByKey()))
        .forEach(
            table ->
                tables.put(
                    table.getKey(),
                    describe(table.getKey(), table.getValue())
                        .with("rejected", rejected.getOrDefault(table.getKey(), 0L))));
    return Map.of(
        "tables", tables, "reasons", reasons, "badRows", bad.sum(), "checks", checks(lastRun));
  }

  private ReportRow describe(String name, TableVersion version) {
    TableVersion before = snapshot.rollbackTables().get(name);
    return new ReportRow()
        .with("layer", version.layer())
        .with("rowCount", version.rowCount())
        .with("reads", version.reads())
        .with("before", before == null ? null : before.rowCount());
  }

  /** Returns the check results of each published table, and those that failed in the last run. */
  private List<ReportRow> checks(String lastRun) {
    Map<String, TableVersion> tables = snapshot.tables();
    return ReportRow.where(
        snapshot,
        "check_results",
        check -> {
          TableVersion table = tables.get(check.text("tableName"));
          String run = check.text("runId");
          return (table != null && run.equals(table.runId()))
              || (run.equals(lastRun) && check.text("outcome").equals("failed"));
        });
  }

  /** Returns an example and a count for each kind of rejection, and passes on every row. */
  private List<ReportRow> reasons(Consumer<ReportRow> everyRow) {
    Map<String, ReportRow> examples = new HashMap<>();
    Map<String, Long> counts = new HashMap<>();
    ReportRow.each(
        snapshot,
        "rejected_rows",
        row -> {
          everyRow.accept(row);
          String kind =
              row.text("tableName") + row.text("reason").replaceAll("(?s)\".*\"|[\\d.]+", "");
          if (examples.size() < REASONS_KEPT) {
            examples.putIfAbsent(kind, row);
          }
          counts.computeIfPresent(kind, (same, count) -> count + 1);
          if (examples.containsKey(kind)) {
            counts.putIfAbsent(kind, 1L);
          }
        });
    List<ReportRow> reasons = new ArrayList<>();
    examples.forEach((kind, row) -> reasons.add(example(row).with("count", counts.get(kind))));
    reasons.sort(ReportRow.byNumber("count").reversed().thenComparing(row -> row.text("reason")));
    return reasons;
  }

  private static ReportRow example(ReportRow row) {
    return OF_MOVIES.contains(row.text("tableName"))
        ? row
        : row.with("reason", withoutValues(row.text("reason"))).with("rawText", "");
  }
}
