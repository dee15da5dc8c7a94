package dev.reelhouse.benchmarks.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The same session for both sides of a benchmark, with its start left out of their times. */
public final class WarmSpark {
  private WarmSpark() {}

  /** Starts a local session with the settings in {@code conf}, and opens its metastore. */
  public static SparkSession start(Path folder) throws IOException {
    SparkConf conf = settings("spark-defaults.conf", "spark-local.conf");
    conf.set("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
        .set("spark.hadoop.hive.exec.scratchdir", folder.resolve("hive").toString())
        .set(
            "spark.hadoop.javax.jdo.option.ConnectionURL",
            "jdbc:derby:" + folder.resolve("metastore") + ";create=true");
    SparkSession spark = SparkSession.builder().config(conf).enableHiveSupport().getOrCreate();
    spark.sql("CREATE TABLE warm_up (id INT) USING parquet");
    return spark;
  }

  /** Starts a local session with the stream's settings, on a cluster's HDFS and metastore. */
  public static SparkSession onCluster(Configuration hadoop) throws IOException {
    SparkConf conf = settings("spark-stream.conf", "spark-defaults.conf", "spark-local.conf");
    hadoop.forEach(
        setting -> conf.set("spark.hadoop." + setting.getKey(), hadoop.get(setting.getKey())));
    return SparkSession.builder().config(conf).enableHiveSupport().getOrCreate();
  }

  private static SparkConf settings(String... files) throws IOException {
    SparkConf conf = new SparkConf().setMaster("local[*]").set("spark.log.level", "WARN");
    for (String name : files) {
      Properties settings = new Properties();
      try (InputStream in = WarmSpark.class.getResourceAsStream("/reelhouse/conf/" + name)) {
        settings.load(in);
      }
      settings.forEach((key, value) -> conf.setIfMissing(key.toString(), value.toString().strip()));
    }
    return conf;
  }
}
