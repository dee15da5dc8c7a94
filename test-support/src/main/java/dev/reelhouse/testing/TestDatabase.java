package dev.reelhouse.testing;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A separate database and session on the shared Spark, so that tests can run in parallel.
 *
 * @param <W> {@code Warehouse}, which cannot be imported, since its module's tests depend on this
 *     module
 */
public abstract class TestDatabase<W> {
  private static final AtomicInteger COUNT = new AtomicInteger();

  public final SparkSession spark = SharedSpark.session().newSession();
  public final W warehouse;
  private final String name = "test" + COUNT.incrementAndGet();

  /** The signature of {@code Warehouse.at}. */
  public interface Opener<W> {
    W at(Configuration hadoop, Path warehouseFolder, String database);
  }

  protected TestDatabase(Opener<W> opener) {
    warehouse =
        opener.at(spark.sparkContext().hadoopConfiguration(), SharedSpark.warehouseFolder(), name);
  }

  /** Runs SQL, and returns each row as comma-joined text. "$" is replaced by the database name. */
  public List<String> query(String sql) {
    return rows(sql.replace("$", name), ",");
  }

  protected List<String> rows(String sql, String separator) {
    return spark.sql(sql).collectAsList().stream().map(row -> row.mkString(separator)).toList();
  }
}
