package dev.reelhouse.warehouse.audit;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Workers;
import dev.reelhouse.warehouse.definition.Check;
import dev.reelhouse.warehouse.definition.SqlErrors;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** Runs the checks of tables against the session's views of the same names. */
public final class Auditor {
  private static final long LARGE_BYTES = 4 << 20;

  private final SparkSession spark;
  private final Map<String, Object> parameters;

  public Auditor(SparkSession spark, Map<String, Object> parameters) {
    this.spark = spark;
    this.parameters = parameters;
  }

  public List<CheckResult> audit(Collection<TableDefinition> tables) {
    List<CompletableFuture<List<CheckResult>>> jobs = new ArrayList<>();
    try (Workers workers = new Workers()) {
      for (TableDefinition table : tables) {
        List<Supplier<List<CheckResult>>> queries = new ArrayList<>(List.of(() -> counts(table)));
        for (Check check : table.checks()) {
          if (check instanceof Check.Query query) {
            queries.add(() -> List.of(query(table, query)));
          }
        }
        queries.forEach(query -> jobs.add(workers.start(() -> SqlErrors.blaming(table, query))));
      }
      return Workers.await(jobs).stream().flatMap(List::stream).toList();
    }
  }

  private List<CheckResult> counts(TableDefinition table) {
    List<Check.Count> counts =
        table.checks().stream()
            .filter(Check.Count.class::isInstance)
            .map(Check.Count.class::cast)
            .toList();
    if (counts.isEmpty()) {
      return List.of();
    }
    Dataset<Row> rows = spark.table(table.name());
    boolean keyProven = provesKey(table, rows);
    String[] expressions =
        counts.stream()
            .map(count -> keyProven && count.ofTheKey() ? "0 * count(*)" : count.expression())
            .toArray(String[]::new);
    // Analysed even for an empty table, so that an invalid check fails at once.
    Dataset<Row> query = rows.selectExpr(expressions);
    Row row =
        hasNoRows(rows)
            ? RowFactory.create(Collections.nCopies(counts.size(), 0).toArray())
            : query.collectAsList().get(0);
    List<CheckResult> results = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      results.add(
          new CheckResult(table.name(), counts.get(i).name(), number(row, i), 0, true, null));
    }
    return results;
  }

  /** Whether the query plan alone proves that there are no rows. */
  private static boolean hasNoRows(Dataset<Row> rows) {
    return rows.queryExecution().optimizedPlan().maxRows().contains(0L);
  }

  /** Whether a fast test proves the key unique. Skipped for a small table, to save a Spark job. */
  private static boolean provesKey(TableDefinition table, Dataset<Row> rows) {
    if (table.key().isEmpty() || rows.inputFiles().length == 0) {
      return false;
    }
    long bytes = rows.queryExecution().optimizedPlan().stats().sizeInBytes().longValue();
    return bytes > LARGE_BYTES
        && (KeyRuns.allDiffer(rows, table.key()) || KeyHashes.allDiffer(rows, table.key(), bytes));
  }

  private CheckResult query(TableDefinition table, Check.Query check) {
    List<Row> rows =
        spark
            .sql(check.sql(), parameters)
            .selectExpr("double(measured)", "double(expected)")
            .takeAsList(2);
    if (rows.size() != 1) {
      throw new RefusedException(
          "Cannot run check \""
              + check.name()
              + "\" of "
              + table.name()
              + ": it gives "
              + (rows.isEmpty() ? "no row" : "several rows")
              + ". Make it select one row of measured and expected.");
    }
    Row row = rows.get(0);
    return new CheckResult(
        table.name(),
        check.name(),
        number(row, 0),
        number(row, 1),
        check.enforced(),
        check.referenced());
  }

  private static double number(Row row, int column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
