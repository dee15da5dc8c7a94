package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.audit.Auditor;
import dev.reelhouse.warehouse.definition.Check;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of some staged tables, and which of those a failure holds back. */
record DraftChecks(Draft draft, List<TableDefinition> tables, Predicate<Check> onAffectedRows) {
  /** Of a revised table, only the affected rows can break these. */
  static final Predicate<Check> ROWS_AND_KEYS = Check.Count.class::isInstance;

  static final Predicate<Check> FOREIGN_KEYS =
      check -> check instanceof Check.Query query && query.referenced() != null;

  /**
   * Runs them all.
   *
   * @param revised for a table that was only {@linkplain Draft#revise revised}, its affected rows
   */
  List<CheckResult> run(
      Map<String, UnaryOperator<Dataset<Row>>> revised, Map<String, Object> parameters) {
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
        results.addAll(auditAffected(auditor, table, affected));
      }
      whole.add(affected == null ? table : table.withOnly(onAffectedRows.negate()));
    }
    results.addAll(auditor.audit(whole));
    return results;
  }

  /** A load or a fit is one whole, so a failure there blocks every table that came with it. */
  Set<String> blockedBy(List<CheckResult> failures) {
    Set<String> blocked = new TreeSet<>();
    failures.forEach(failure -> blocked.add(failure.table()));
    boolean grew = !blocked.isEmpty();
    while (grew) {
      grew = false;
      for (TableDefinition table : tables) {
        if (table.query().isEmpty() || draft.lineage().dependsOnAny(table, blocked)) {
          grew |= blocked.add(table.name());
        }
      }
    }
    return blocked;
  }

  static ReelhouseException refusal(Set<String> blocked, List<CheckResult> failures) {
    return new ReelhouseException(
        "Cannot publish "
            + String.join(", ", blocked)
            + ": "
            + failures.stream().map(CheckResult::describe).collect(Collectors.joining("; "))
            + ". They keep their earlier rows. Mend the input or the SQL, and run again.");
  }

  private List<CheckResult> auditAffected(
      Auditor auditor, TableDefinition table, UnaryOperator<Dataset<Row>> affected) {
    Dataset<Row> all = draft.readStored(table.name());
    draft.staging().show(table.name(), affected.apply(all));
    try {
      return auditor.audit(List.of(table.withOnly(onAffectedRows)));
    } finally {
      draft.staging().show(table.name(), all);
    }
  }
}
