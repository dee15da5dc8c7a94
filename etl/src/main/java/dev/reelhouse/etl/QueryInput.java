package dev.reelhouse.etl;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.query.HiveRows;
import dev.reelhouse.etl.query.JdbcRows;
import dev.reelhouse.etl.query.RowCopy;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Input that does not come from files: a table that Spark reads, or a table or query of a JDBC
 * database. Its rows have no order, so of two ratings with the same pair and time either may win.
 *
 * @param url the JDBC URL; null for a table that Spark reads
 * @param table the table's name; null if there is a query
 * @param password supplies the password; called only when the database is read
 */
public record QueryInput(
    @Nullable String url,
    @Nullable String table,
    @Nullable String query,
    Supplier<Optional<String>> password) {
  public QueryInput {
    if (url != null && !url.matches("jdbc:\\w+:.+")) {
      throw new RefusedException(
          "Cannot use that --from-jdbc. Give a URL such as jdbc:mysql://host:3306/database?user=me.");
    }
    if (url != null) {
      MysqlUrl.check(url);
    }
    if ((table == null) == (query == null) || (query != null && url == null)) {
      throw new RefusedException(
          "Cannot tell what to load. Give --from-jdbc either --from-table NAME or --query SQL.");
    }
  }

  /** Returns the input's name in the summary and in {@code rejected_rows}. */
  public String name() {
    return table == null ? "(query)" : table;
  }

  /** Returns only the name, since the URL may contain a password. */
  @Override
  public String toString() {
    return name();
  }

  /**
   * Writes all rows once, as Parquet, into a new folder, and returns that folder. Values keep their
   * types. An instant stays that instant, and a wall-clock time is taken as UTC.
   */
  public Path copy(SparkSession spark, Path folder) {

    try {
      SparkSession own = RowCopy.session(spark);
      if (url == null) {
        new HiveRows(own, name()).read(rows -> RowCopy.write(rows, folder));
      } else {
        String from =
            query == null ? name() : "(" + query.strip().replaceFirst(";$", "") + "\n) given";
        RowCopy.write(new JdbcRows(own).read(url, password.get().orElse(null), from), folder);
      }
      return folder;
    } catch (RefusedException e) {
      throw e;
    } catch (Exception e) {
      throw failure(e);
    }
  }

  private ReelhouseException failure(Exception e) {
    SQLException sql = ExceptionUtils.throwableOfType(e, SQLException.class);
    String reason =
        Wording.cause(
            sql == null || sql.getCause() == null ? e : new SQLException(sql.getMessage()));
    if (reason.startsWith("No suitable driver")) {
      return Refusals.file(
          name(),
          "there is no driver for that --from-jdbc",
          "Give its jar with --conf spark.jars=FILE");
    }
    Optional<String> ofTls =
        url != null && MysqlUrl.isOne(url) ? MysqlUrl.explain(e) : Optional.empty();
    if (ofTls.isPresent()) {
      return new ReelhouseException("Cannot load " + name() + ": " + ofTls.get(), e);
    }
    String message = "Cannot load " + name() + ": " + reason + ". ";
    if (url == null) {
      return e instanceof AnalysisException
          ? new RefusedException(
              message + "Give --from-table a DATABASE.TABLE that Spark reads.", e)
          : new ReelhouseException(message + "Check that Spark can read the table.", e);
    }
    return sql != null && String.valueOf(sql.getSQLState()).startsWith("42")
        ? new RefusedException(message + "Check --from-table or --query.", e)
        : new ReelhouseException(
            message + "Check that the database is up, and check --from-jdbc and the password.", e);
  }
}
