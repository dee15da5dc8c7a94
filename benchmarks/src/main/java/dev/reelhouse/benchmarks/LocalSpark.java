package dev.reelhouse.benchmarks;

import org.apache.spark.sql.SparkSession;

/** How each benchmark's JVM starts Spark: on all cores, on loopback, with no web UI. */
final class LocalSpark {
  private LocalSpark() {}

  static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1");
  }
}
