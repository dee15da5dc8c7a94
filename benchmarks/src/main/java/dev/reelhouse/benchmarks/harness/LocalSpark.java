package dev.reelhouse.benchmarks.harness;

import org.apache.spark.sql.SparkSession;

/** How each benchmark's JVM starts Spark: on all cores, on loopback, with no web UI. */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1");
  }
}
