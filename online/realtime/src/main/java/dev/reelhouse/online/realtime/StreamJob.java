package dev.reelhouse.online.realtime;

import com.mongodb.MongoException;
import dev.reelhouse.online.relay.Prepare;
import dev.reelhouse.online.relay.Relay;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Position;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.slf4j.LoggerFactory;

/**
 * Runs two streaming queries on the events: a frequent one for the real-time lists, and a slower
 * one for the warehouse. Each may repeat a batch after a crash, so both are idempotent.
 */
public final class StreamJob {
  private static final Duration LISTS_EVERY = Duration.ofMillis(250);
  private static final Duration WAITING_EVERY = Duration.ofMinutes(2);
  private static final Duration CHECKS_EVERY = Duration.ofSeconds(5);
  private static final int MOST_EVENTS_FOR_LISTS = 10_000;
  private static final int MOST_EVENTS_FOR_WAREHOUSE = 1_000_000;

  private final SparkSession spark;
  private final Topics topics;
  private final Addresses addresses;
  private final Warehouse warehouse;

  private StreamJob(SparkSession spark, Warehouse warehouse, Map<String, String> environment) {
    this.spark = spark;
    this.warehouse = warehouse;
    this.topics = Topics.from(environment, warehouse.database());
    this.addresses = Addresses.from(environment, warehouse.database());
  }

  /**
   * Runs the job. The arguments are the database's folder, its name, and the seconds between the
   * warehouse's batches.
   */
  public static void main(String[] args) {
    Program.run(
        () -> {
          SparkSession spark = SparkSession.builder().getOrCreate();
          Warehouse warehouse =
              Warehouse.atLocation(
                  spark.sparkContext().hadoopConfiguration(), new Path(args[0]), args[1]);
          new StreamJob(spark, warehouse, System.getenv())
              .run(Duration.ofSeconds(Long.parseLong(args[2])), System.out::println);
        });
  }

  /**
   * Returns this job and the relay as tasks by name, for a driver that has no launcher to run them
   * as separate processes. The job jar calls this by reflection. A task ends only by failing, and
   * may then be called again.
   */
  public static Map<String, Callable<?>> withRelay(
      SparkSession spark,
      Warehouse warehouse,
      Map<String, String> environment,
      boolean checkSettings,
      Duration batchEvery,
      Consumer<String> tell) {
    StreamJob job = new StreamJob(spark, warehouse, environment);
    if (checkSettings) {
      Prepare.run(job.topics, job.addresses);
    }
    return Map.of(
        "relay",
        () -> {
          Relay.run(job.topics, job.addresses);
          return job;
        },
        "realtime",
        () -> {
          job.run(batchEvery, tell);
          return job;
        });
  }

  private void run(Duration batchEvery, Consumer<String> tell)
      throws TimeoutException, StreamingQueryException, InterruptedException, IOException {
    topics.create();
    // Offsets belong to one topic: a new one of the same name is read from its start.
    Uuid topicId = topics.ask(admin -> Position.of(admin, topics, Stage.LISTS)).get(0).topicId();
    // Each query keeps its checkpoint in a subfolder named after it.
    Path checkpoints = new Path(warehouse.root(), "_reelhouse/stream/topic-" + topicId);
    spark.conf().set("spark.sql.streaming.checkpointLocation", checkpoints.toString());
    try (Mongo mongo = new Mongo(addresses);
        Admin admin = topics.admin()) {
      OffsetReporter reporter = new OffsetReporter(topics, admin);
      spark.streams().addListener(reporter);
      try {
        WarehouseSink tables = new WarehouseSink(spark, warehouse, topics, mongo.editions(), tell);
        CheckedOffsets checked =
            new CheckedOffsets(spark.sparkContext().hadoopConfiguration(), checkpoints);
        Gaps gaps = new Gaps(topics, topicId, checked, new Refill(mongo, topics), tell);
        ListSink lists = new ListSink(addresses);
        lists.prepare(spark);
        ErasedEvents erased = new ErasedEvents(warehouse);
        start(
            Stage.LISTS,
            LISTS_EVERY,
            MOST_EVENTS_FOR_LISTS,
            (batch, id) -> erased.leaveOutOf(batch).foreachPartition(lists));
        start(
            Stage.WAREHOUSE,
            batchEvery,
            MOST_EVENTS_FOR_WAREHOUSE,
            (batch, id) -> tables.add(batch));
        tell.accept(
            "Streaming %s: lists at once, and the warehouse every %s seconds."
                .formatted(topics.ratings(), batchEvery.toSeconds()));
        watch(admin, reporter, gaps, new Deletions(mongo.deletedUsers(), tables), tables);
      } finally {
        for (StreamingQuery query : spark.streams().active()) {
          query.stop();
        }
        spark.streams().removeListener(reporter);
        spark.streams().resetTerminated();
      }
    }
  }

  /**
   * Runs the periodic work until a query ends: deferred corrections, account deletions and gap
   * checks.
   */
  private void watch(
      Admin admin, OffsetReporter reporter, Gaps gaps, Deletions deletions, WarehouseSink tables)
      throws StreamingQueryException, InterruptedException, IOException {
    long checksInAWait = WAITING_EVERY.dividedBy(CHECKS_EVERY);
    for (long check = 1; !spark.streams().awaitAnyTermination(CHECKS_EVERY.toMillis()); check++) {
      if (check % checksInAWait == 0) {
        tables.addWaiting();
        deletions.stopWaiting();
      }
      try {
        deletions.apply();
        gaps.fill(admin, reporter);
      } catch (MongoException | KafkaException | ExecutionException e) {
        LoggerFactory.getLogger(StreamJob.class).warn("A periodic check failed: {}", e.toString());
      }
    }
  }

  private void start(
      Stage stage, Duration every, int mostEvents, VoidFunction2<Dataset<Row>, Long> sink)
      throws TimeoutException {
    Map<String, String> options = new HashMap<>();
    topics.settings().forEach((key, value) -> options.put("kafka." + key, value));
    // The query's thread inherits the pool, so a batch of the warehouse does not hold up the lists.
    spark.sparkContext().setLocalProperty("spark.scheduler.pool", stage.toString());
    spark
        .readStream()
        .format("kafka")
        .options(options)
        .option("subscribe", String.join(",", topics.readBy(stage)))
        .option("startingOffsets", "earliest")
        .option("failOnDataLoss", false)
        .option("includeHeaders", true)
        .option("maxOffsetsPerTrigger", mostEvents)
        .load()
        .selectExpr(
            "coalesce(array_contains(headers.key, '" + Topics.FROM_SITE + "'), false) AS fromSite",
            "topic",
            "offset",
            "value")
        .writeStream()
        .queryName(stage.toString())
        .trigger(Trigger.ProcessingTime(every.toMillis()))
        .foreachBatch(sink)
        .start();
  }
}
