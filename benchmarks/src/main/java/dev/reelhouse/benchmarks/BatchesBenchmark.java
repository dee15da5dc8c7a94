package dev.reelhouse.benchmarks;

import dev.reelhouse.benchmarks.harness.Bench;
import dev.reelhouse.benchmarks.harness.Rounds;
import dev.reelhouse.benchmarks.harness.WarmSpark;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.fs.ContentSummary;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures whether the stream's warehouse batches get slower or leave more files over time. Each
 * batch adds 95 new ratings and changes 5, in a table on the sandbox's HDFS. The peer is Spark's
 * plain append of the same events to a folder, with no lookup, check or commit.
 */
@Command(
    name = "batches",
    description = {
      "The time, files and bytes of the stream's warehouse batches on HDFS, as they go on.",
      "Batches follow each other at once, on a clock that moves 30 seconds for each. No Kafka takes part."
    })
final class BatchesBenchmark implements Callable<Integer> {
  private static final int NEW_IN_A_BATCH = 95;
  private static final int CHANGED_IN_A_BATCH = 5;
  private static final int BATCHES_IN_A_LINE = 100;
  private static final int PEER_EVERY = 5;

  @Option(
      names = "--ratings",
      description = "Ratings stored at the start. Default: ${DEFAULT-VALUE}")
  long ratings = 2_500_000;

  @Option(names = "--batches", description = "Default: ${DEFAULT-VALUE}")
  int batches = 1000;

  private final Random random = new Random(1);
  private long arrival;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Bench bench = new Bench()) {
      bench.startSandbox("cluster");
      Generator.write(bench.resolve("data"), ratings, Generator.DEFAULT_SEED);
      bench.reelhouse("4g", "load", "--input", "data");
      SparkSession spark = WarmSpark.onCluster(bench.hadoop());
      try {
        Path folder = new Path(bench.hadoop().get("hive.metastore.warehouse.dir"));
        stream(
            spark, Warehouse.at(spark.sparkContext().hadoopConfiguration(), folder, "movielens"));
      } finally {
        spark.stop();
      }
    }
    return 0;
  }

  /** Writes the batches, and times the peer on every fifth one. */
  private void stream(SparkSession spark, Warehouse warehouse) throws IOException {
    Schema schema = Schema.builtIn();
    Dataset<Row> noTags = spark.createDataFrame(List.<Row>of(), schema.columns("site_tags"));
    FileSystem fs = warehouse.root().getFileSystem(spark.sparkContext().hadoopConfiguration());
    Instant start = Instant.now();
    List<Double> own = new ArrayList<>();
    List<Double> peer = new ArrayList<>();
    List<ContentSummary> stored = new ArrayList<>();
    System.out.println("batches  median s  against the peer  most files  most MB");
    for (int batch = 1; batch <= batches; batch++) {
      Instant now = start.plusSeconds(30L * batch);
      Dataset<Row> events =
          spark.createDataFrame(events(batch, now), schema.columns("site_corrections"));
      Run run = new Run(spark, warehouse, schema, Progress.warningsTo(System.err::println));
      long begun = System.nanoTime();
      run.timedBy(Clock.fixed(now, ZoneOffset.UTC))
          .writeBatch(draft -> SiteEvents.add(draft, events, noTags));
      own.add(Clients.secondsSince(begun));
      stored.add(fs.getContentSummary(warehouse.root()));
      if (batch % PEER_EVERY == 0) {
        begun = System.nanoTime();
        events.coalesce(1).write().mode(SaveMode.Append).parquet("/peer");
        peer.add(Clients.secondsSince(begun));
      }
      if (batch % BATCHES_IN_A_LINE == 0) {
        print(batch, own, peer, stored);
        Stream.of(own, peer, stored).forEach(List::clear);
      }
    }
    System.out.printf(
        Locale.ROOT, "%,d ratings in Hive%n", spark.table("movielens.ratings").count());
  }

  /** Each batch has a new user, and changes ratings of earlier ones. */
  private List<Row> events(int batch, Instant now) {
    List<Row> events = new ArrayList<>();
    for (int i = 0; i < NEW_IN_A_BATCH + CHANGED_IN_A_BATCH; i++) {
      boolean isNew = i < NEW_IN_A_BATCH;
      long user = SiteUsers.id(isNew ? batch : 1 + random.nextInt(batch));
      long movie = 1L + (isNew ? i : random.nextInt(NEW_IN_A_BATCH));
      events.add(
          RowFactory.create(user, movie, 1.0 + random.nextInt(5), now.getEpochSecond(), arrival++));
    }
    return events;
  }

  private static void print(
      int batch, List<Double> own, List<Double> peer, List<ContentSummary> stored) {
    double seconds = Rounds.median(own, time -> time);
    System.out.printf(
        Locale.ROOT,
        "%7d  %8.2f  %16.1f  %10d  %7.1f%n",
        batch,
        seconds,
        seconds / Rounds.median(peer, time -> time),
        stored.stream().mapToLong(ContentSummary::getFileCount).max().orElseThrow(),
        stored.stream().mapToLong(ContentSummary::getLength).max().orElseThrow() / 1e6);
  }
}
