package dev.reelhouse.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** One local Spark session with a real Hive metastore on Derby, for all the tests in a JVM. */
public final class SharedSpark {
  private static final Path FOLDER = newFolder();

  private SharedSpark() {}

  public static synchronized SparkSession session() {
    System.setProperty("derby.stream.error.file", FOLDER.resolve("derby.log").toString());
    return SparkSession.builder().config(conf()).enableHiveSupport().getOrCreate();
  }

  public static SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("reelhouse-tests")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1")
        .set("spark.sql.shuffle.partitions", "2")
        .set("spark.sql.codegen.cache.maxEntries", "2000")
        // These three are as in conf/spark-defaults.conf and conf/spark-local.conf.
        .set("spark.hadoop.mapreduce.fileoutputcommitter.algorithm.version", "2")
        .set("spark.sql.artifact.isolation.enabled", "false")
        .set("spark.sql.ui.explainMode", "simple")
        .set("spark.sql.warehouse.dir", warehouseFolder().toString())
        .set("spark.hadoop.hive.metastore.pre.event.listeners", MetastoreListener.class.getName())
        .set("spark.hadoop.hive.exec.scratchdir", FOLDER.resolve("hive").toString())
        .set(
            "spark.hadoop.javax.jdo.option.ConnectionURL",
            "jdbc:derby:memory:metastore;create=true");
  }

  public static org.apache.hadoop.fs.Path warehouseFolder() {
    return new org.apache.hadoop.fs.Path(FOLDER.resolve("warehouse").toUri());
  }

  private static Path newFolder() {
    try {
      Path target = Files.createDirectories(Path.of("target").toAbsolutePath());
      return Files.createTempDirectory(target, "spark test ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
