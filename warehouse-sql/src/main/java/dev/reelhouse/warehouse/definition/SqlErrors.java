package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import java.util.function.Supplier;
import org.apache.spark.sql.AnalysisException;

/** Converts Spark's error about a query into one that names the query's file. */
public final class SqlErrors {
  private SqlErrors() {}

  public static <T> T blaming(TableDefinition table, Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      // Scala throws this checked exception without declaring it.
      if (e instanceof AnalysisException analysis) {
        throw refusal(table, analysis);
      }
      throw e;
    }
  }

  static RefusedException refusal(TableDefinition table, AnalysisException e) {
    String reason = e.getSimpleMessage().lines().findFirst().orElse("");
    return new RefusedException(
        "Cannot run " + table.file() + " or its checks: " + reason + ". Correct the SQL.", e);
  }
}
