package dev.reelhouse.cli.command.query;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.write.Schema;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Runs one SQL statement against the warehouse.",
    footer = {
      "  reelhouse sql 'SELECT * FROM top_rated_movies ORDER BY place'",
      "  reelhouse sql --format csv 'SELECT * FROM rejected_rows' > rejected.csv",
      "  reelhouse sql --hive-url \"$REELHOUSE_HIVE_URL\" 'SELECT count(*) FROM ratings'"
    })
public final class SqlCommand extends BaseCommand {
  @Parameters(
      paramLabel = "QUERY",
      description =
          "The statement, in Spark SQL, or in HiveQL with --hive-url. If it begins with a --"
              + " comment, put the argument -- before it.")
  String query = "";

  @Option(
      names = "--hive-url",
      paramLabel = "URL",
      description =
          "Run the statement in the HiveServer2 at this jdbc:hive2:// URL, and start no"
              + " Spark. For TLS, put ;ssl=true after the database.")
  @Nullable String hiveUrl;

  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected boolean usesSpark() {
    return hiveUrl == null;
  }

  @Override
  protected void run(Session session) {
    if (hiveUrl != null) {
      String database = Warehouse.databaseName(common.database);
      if (hiveUrl.contains(";principal=")) {
        session.logInToKerberos();
      }
      HiveQuery.run(hiveUrl, database, query, columns -> format.printer(session.out(), columns));
      return;
    }
    Warehouse warehouse = session.warehouse();
    SparkSession spark = session.spark();
    session.writer(Schema.builtIn()).recover();
    boolean exists = spark.catalog().databaseExists(warehouse.database());
    if (exists) {
      spark.catalog().setCurrentDatabase(warehouse.database());
    }
    session.progress().step("Running the query");
    try {
      print(spark.sql(query), session);
    } catch (Exception e) {
      for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
        if (isTheQuerysFault(cause)) {
          throw new RefusedException(
              "Cannot run the query: "
                  + String.valueOf(cause.getMessage()).strip().lines().findFirst().orElse("")
                  + (exists ? "" : " Nothing is loaded yet: check --data-dir and --database."),
              e);
        }
      }
      throw e;
    }
  }

  /**
   * Whether the query is at fault: it fails analysis, or has a data error such as a division by
   * zero (SQLSTATE class 22).
   */
  private static boolean isTheQuerysFault(Throwable error) {
    return error instanceof AnalysisException
        || (error instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).startsWith("22"));
  }

  private void print(Dataset<Row> result, Session session) {
    List<String> names = List.of(result.columns());
    if (names.isEmpty()) {
      return;
    }
    Iterator<Row> rows = asPlainValues(result).toLocalIterator();
    // The first rows are fetched before any output, so that a failing query prints no header.
    boolean more = rows.hasNext();
    try (RowPrinter printer = format.printer(session.out(), names)) {
      while (more) {
        printer.row(IntStream.range(0, names.size()).mapToObj(rows.next()::get).toArray());
        more = rows.hasNext();
      }
    }
  }

  /**
   * Casts all columns but numbers and booleans to text. The columns are renamed by position, since
   * a query may repeat a name.
   */
  private static Dataset<Row> asPlainValues(Dataset<Row> result) {
    String[] names = new String[result.columns().length];
    Column[] values = new Column[names.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = "c" + i;
      DataType type = result.schema().fields()[i].dataType();
      boolean plain = type instanceof NumericType || type instanceof BooleanType;
      values[i] = plain ? col(names[i]) : col(names[i]).cast("string");
    }
    return result.toDF(names).select(values);
  }
}
