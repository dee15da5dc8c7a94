package dev.reelhouse.warehouse.compat;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.StructType;
import scala.Function1;
import scala.collection.immutable.Map;

/** Writes rows that the driver holds with Spark's own Parquet writer, but with no query or job. */
public final class DriverParquet {
  private DriverParquet() {}

  /** Adds one file to the folder, even for no rows. */
  public static void write(
      SparkSession spark, List<Row> rows, StructType columns, String compression, Path folder)
      throws IOException {
    Job job = Job.getInstance(spark.sessionState().newHadoopConf());
    OutputWriter file =
        new ParquetFileFormat()
            .prepareWrite(spark, job, new Map.Map1<>("compression", compression), columns)
            .newInstance(
                new Path(folder, "part-00000-" + UUID.randomUUID() + "." + compression + ".parquet")
                    .toString(),
                columns,
                new TaskAttemptContextImpl(job.getConfiguration(), new TaskAttemptID()));
    try {
      Function1<Object, Object> convert = CatalystTypeConverters.createToCatalystConverter(columns);
      rows.forEach(row -> file.write((InternalRow) convert.apply(row)));
    } finally {
      file.close();
    }
  }
}
