package dev.reelhouse.warehouse.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import scala.collection.immutable.Map.Map1;

/** Writes rows that the driver holds with Spark's own Parquet writer, without a Spark job. */
public final class DriverParquet {
  private DriverParquet() {}

  /** Adds one file to the folder, even for no rows. */
  public static void write(Dataset<Row> rows, String compression, Path folder) {
    SparkSession spark = rows.sparkSession();
    Job job;
    try {
      job = Job.getInstance(spark.sessionState().newHadoopConf());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Path path =
        new Path(folder, "part-00000-" + UUID.randomUUID() + "." + compression + ".parquet");
    OutputWriter file =
        new ParquetFileFormat()
            .prepareWrite(spark, job, new Map1<>("compression", compression), rows.schema())
            .newInstance(
                path.toString(),
                rows.schema(),
                new TaskAttemptContextImpl(job.getConfiguration(), new TaskAttemptID()));
    try {
      Arrays.stream(rows.queryExecution().executedPlan().executeCollect()).forEach(file::write);
    } finally {
      file.close();
    }
  }
}
