package dev.reelhouse.online.realtime;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import dev.reelhouse.warehouse.Warehouse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.fs.Path;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;

/**
 * Two queries on the events: a quick one for the lists, and a slow one for the warehouse. Each may
 * repeat a batch after a crash, and is written so that doing so changes nothing.
 */
public final class StreamJob {
  private static final Duration LISTS_EVERY = Duration.ofMillis(250);
  private static final int MOST_EVENTS_FOR_LISTS = 10_000;
  private static final int MOST_EVENTS_FOR_WAREHOUSE = 1_000_000;

  private final SparkSession spark = SparkSession.builder().getOrCreate();
  private final Topics topics;
  private final Addresses addresses;
  private final Warehouse warehouse;

  private StreamJob(String database) {
    topics = Topics.fromEnvironment(database);
    addresses = Addresses.fromEnvironment(database);
    warehouse =
        Warehouse.at(
            spark.sparkContext().hadoopConfiguration(),
            new Path(spark.conf().get("spark.sql.warehouse.dir")),
            database);
  }

  /** Takes the database, and the seconds between the warehouse's batches. */
  public static void main(String[] args) {
    Program.run(() -> new StreamJob(args[0]).run(Duration.ofSeconds(Long.parseLong(args[1]))));
  }

  private void run(Duration batchEvery) throws TimeoutException, StreamingQueryException {
    // Offsets belong to one topic: a new one of the same name is read from its start.
    Uuid topicId =
        topics.ask(
            admin ->
                admin
                    .describeTopics(List.of(topics.ratings()))
                    .allTopicNames()
                    .get()
                    .values()
                    .iterator()
                    .next()
                    .topicId());
    Path checkpoints = new Path(warehouse.root(), "_reelhouse/stream/topic-" + topicId);
    try (Mongo mongo = new Mongo(addresses);
        Admin admin = topics.admin()) {
      spark.streams().addListener(new OffsetReporter(topics, admin));
      WarehouseSink tables = new WarehouseSink(spark, warehouse, topics, mongo.editions());
      ListSink lists = new ListSink(addresses);
      start(
          Stage.LISTS,
          LISTS_EVERY,
          MOST_EVENTS_FOR_LISTS,
          checkpoints,
          (batch, id) -> batch.foreachPartition(lists));
      start(
          Stage.WAREHOUSE,
          batchEvery,
          MOST_EVENTS_FOR_WAREHOUSE,
          checkpoints,
          (batch, id) -> tables.add(batch));
      System.out.printf(
          "Streaming %s: lists at once, and the warehouse every %s seconds.%n",
          topics.ratings(), batchEvery.toSeconds());
      spark.streams().awaitAnyTermination();
    }
  }

  private void start(
      Stage stage,
      Duration every,
      int mostEvents,
      Path checkpoints,
      VoidFunction2<Dataset<Row>, Long> sink)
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
        .queryName(stage.name())
        .option("checkpointLocation", new Path(checkpoints, stage.toString()).toString())
        .trigger(Trigger.ProcessingTime(every.toMillis()))
        .foreachBatch(sink)
        .start();
  }
}
