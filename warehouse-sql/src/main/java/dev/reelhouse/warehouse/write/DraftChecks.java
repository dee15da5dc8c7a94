package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.audit.Auditor;
import dev.reelhouse.warehouse.definition.Check;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Runs the checks of one run, and keeps their results. A check that fails ends the run. */
public final class DraftChecks {
  /** Matches the row and key checks, which in a revised table only the affected rows can fail. */
  static final Predicate<Check> ROWS_AND_KEYS = Check.Count.class::isInstance;

  static final Predicate<Check> FOREIGN_KEYS =
      check -> check instanceof Check.Query query && query.referenced() != null;

  private final Draft draft;
  private final List<CheckResult> all = new ArrayList<>();

  DraftChecks(Draft draft) {
    this.draft = draft;
  }

  /** Runs the checks that these definitions have, on the newest version of each table. */
  public List<CheckResult> run(List<TableDefinition> tables, Map<String, Object> parameters) {
    return run(tables, Map.of(), ROWS_AND_KEYS, parameters);
  }

  /**
   * Runs the checks. On a revised table, those matching {@code onAffectedRows} read only the
   * affected rows.
   *
   * @param revised selects the affected rows of each table that was only {@linkplain Draft#revise
   *     revised}
   */
  List<CheckResult> run(
      List<TableDefinition> tables,
      Map<String, UnaryOperator<Dataset<Row>>> revised,
      Predicate<Check> onAffectedRows,
      Map<String, Object> parameters) {
    for (TableDefinition table : tables) {
      if (!table.checks().isEmpty()) {
        draft.expose(table.name());
        draft.lineage().checkReads(table).forEach(draft::expose);
      }
    }
    Auditor auditor = new Auditor(draft.spark(), parameters);
    List<CheckResult> results = new ArrayList<>();
    List<TableDefinition> whole = new ArrayList<>();
    for (TableDefinition table : tables) {
      UnaryOperator<Dataset<Row>> affected = revised.get(table.name());
      if (affected != null && !table.checks().isEmpty()) {
        results.addAll(auditAffected(auditor, table.withOnly(onAffectedRows), affected));
      }
      whole.add(affected == null ? table : table.withOnly(onAffectedRows.negate()));
    }
    results.addAll(auditor.audit(whole));
    all.addAll(results);
    if (results.stream().anyMatch(CheckResult::blocks)) {
      throw new ReelhouseException(
          "Cannot publish "
              + results.stream()
                  .filter(CheckResult::blocks)
                  .map(CheckResult::describe)
                  .collect(Collectors.joining("; "))
              + ". All tables keep their earlier rows. Fix the input or the SQL, and run again.");
    }
    return results;
  }

  List<CheckResult> results() {
    return List.copyOf(all);
  }

  private List<CheckResult> auditAffected(
      Auditor auditor, TableDefinition table, UnaryOperator<Dataset<Row>> affected) {
    Dataset<Row> whole = draft.readStored(table.name());
    draft.staging().show(table.name(), affected.apply(whole));
    try {
      return auditor.audit(List.of(table));
    } finally {
      draft.staging().show(table.name(), whole);
    }
  }
}
