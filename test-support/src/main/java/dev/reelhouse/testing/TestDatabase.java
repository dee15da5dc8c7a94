package dev.reelhouse.testing;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A database and a session of its own on the shared Spark, so that tests can run side by side.
 *
 * @param <W> {@code Warehouse}, which this module cannot name, as its own tests use this one
 */
public abstract class TestDatabase<W> {
  private static final AtomicInteger COUNT = new AtomicInteger();

  public final SparkSession spark = SharedSpark.session().newSession();
  public final W warehouse;
  private final String name = "test" + COUNT.incrementAndGet();

  /** The form of {@code Warehouse.at}. */
  public interface Opener<W> {
    W at(Configuration hadoop, Path warehouseFolder, String database);
  }

  protected TestDatabase(Opener<W> opener) {
    warehouse =
        opener.at(spark.sparkContext().hadoopConfiguration(), SharedSpark.warehouseFolder(), name);
  }

  /** Rows through the metastore, as comma-joined text. "$" stands for the database. */
  public List<String> query(String sql) {
    return rows(sql.replace("$", name), ",");
  }

  protected List<String> rows(String sql, String separator) {
    return spark.sql(sql).collectAsList().stream().map(row -> row.mkString(separator)).toList();
  }
}
