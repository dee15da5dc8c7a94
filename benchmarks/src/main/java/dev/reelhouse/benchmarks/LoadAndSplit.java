package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Stopwatch;
import dev.reelhouse.benchmarks.harness.WarmSpark;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.BuildOptions;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** Reelhouse's side of the load benchmark: one run, as in {@code run}, checked and published. */
final class LoadAndSplit {
  private LoadAndSplit() {}

  /** Runs this side. The arguments are the ratings file and a folder to write to. */
  public static void main(String[] args) throws IOException {
    SparkSession spark = WarmSpark.start(Path.of(args[1]));
    Run run = run(spark);
    Stopwatch clock = new Stopwatch();
    run.write(
        "run",
        "",
        draft -> {
          Load.run(draft, LoadOptions.of(args[0]), Progress.SILENT);
          clock.printLap();
          return Build.run(draft, BuildOptions.DEFAULTS, Progress.SILENT);
        });
    clock.printLap();
    spark.stop();
  }

  static Run run(SparkSession spark) {
    org.apache.hadoop.fs.Path folder =
        new org.apache.hadoop.fs.Path(spark.conf().get("spark.sql.warehouse.dir"));
    Warehouse warehouse =
        Warehouse.at(spark.sparkContext().hadoopConfiguration(), folder, "movielens");
    return new Run(spark, warehouse, Schema.builtIn(), Progress.SILENT);
  }
}
