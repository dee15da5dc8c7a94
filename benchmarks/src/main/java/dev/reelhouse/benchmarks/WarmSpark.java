package dev.reelhouse.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/**
 * The same session for both sides of the load benchmark, with its start left out of their times.
 */
final class WarmSpark {
  private WarmSpark() {}

  /** With the settings in {@code conf}, and its metastore open. */
  static SparkSession start(Path folder) throws IOException {
    SparkConf conf = new SparkConf().setMaster("local[*]");
    for (String name : List.of("spark-defaults.conf", "spark-local.conf")) {
      Properties settings = new Properties();
      try (InputStream in = WarmSpark.class.getResourceAsStream("/reelhouse/conf/" + name)) {
        settings.load(in);
      }
      settings.forEach((key, value) -> conf.setIfMissing(key.toString(), value.toString().strip()));
    }
    conf.set("spark.log.level", "WARN")
        .set("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
        .set("spark.hadoop.hive.exec.scratchdir", folder.resolve("hive").toString())
        .set(
            "spark.hadoop.javax.jdo.option.ConnectionURL",
            "jdbc:derby:" + folder.resolve("metastore") + ";create=true");
    SparkSession spark = SparkSession.builder().config(conf).enableHiveSupport().getOrCreate();
    spark.sql("CREATE TABLE warm_up (id INT) USING parquet");
    return spark;
  }
}
