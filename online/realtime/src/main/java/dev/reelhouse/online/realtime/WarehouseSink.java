package dev.reelhouse.online.realtime;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.TagEvent;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.topics.Topics;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** Publishes a batch of events to the warehouse, as soon as no command is writing to it. */
record WarehouseSink(
    SparkSession spark,
    Warehouse warehouse,
    Topics topics,
    Editions editions,
    Consumer<String> tell) {
  private static final Duration RETRY_AFTER = Duration.ofSeconds(1);

  void add(Dataset<Row> records) throws InterruptedException {
    Edition edition = editions.require();
    JavaRDD<Row> ratings =
        from(records, topics.ratings())
            .flatMap(
                record ->
                    Records.parse(record, edition::parse).stream()
                        .map(
                            event ->
                                RowFactory.create(
                                    event.userId(),
                                    event.movieId(),
                                    event.rating(),
                                    event.timestamp(),
                                    record.getAs("offset")))
                        .iterator())
            .cache();
    JavaRDD<Row> tags =
        from(records, topics.tags())
            .flatMap(
                record ->
                    Records.parse(record, TagEvent::parse).stream()
                        .map(
                            event ->
                                RowFactory.create(
                                    event.userId(),
                                    event.movieId(),
                                    event.tag(),
                                    event.timestamp()))
                        .iterator())
            .cache();
    try {
      // Read the batch before taking the write lease, so that a broker outage blocks no command.
      if (ratings.count() + tags.count() > 0) {
        publish(ratings, tags);
      }
    } finally {
      ratings.unpersist(false);
      tags.unpersist(false);
    }
  }

  /**
   * Writes an empty batch if there are deferred corrections, so that they need not wait for a new
   * event.
   */
  void addWaiting() throws InterruptedException {
    if (SiteEvents.areWaiting(warehouse.snapshot())) {
      JavaRDD<Row> none = JavaSparkContext.fromSparkContext(spark.sparkContext()).emptyRDD();
      publish(none, none);
    }
  }

  /** Removes users from the warehouse. Returns false if that is deferred, as corrections can be. */
  boolean removeUsers(Set<Long> userIds) throws InterruptedException {
    AtomicBoolean removed = new AtomicBoolean();
    write(draft -> removed.set(SiteEvents.removeUsers(draft, userIds)));
    return removed.get();
  }

  private void publish(JavaRDD<Row> ratingRows, JavaRDD<Row> tagRows) throws InterruptedException {
    Schema schema = Schema.builtIn();
    Dataset<Row> ratings = spark.createDataFrame(ratingRows, schema.columns("site_corrections"));
    Dataset<Row> tags = spark.createDataFrame(tagRows, schema.columns("site_tags"));
    write(
        draft -> {
          // This is read under the lease, since a user may be erased while the batch waits for it.
          ForgottenUsers forgotten = ForgottenUsers.of(draft.snapshot());
          SiteEvents.add(draft, without(forgotten, ratings), without(forgotten, tags));
        });
  }

  private static Dataset<Row> without(ForgottenUsers forgotten, Dataset<Row> events) {
    return forgotten.isEmpty()
        ? events
        : events.filter(
            (FilterFunction<Row>)
                event -> !forgotten.contains(Long.toString(event.<Long>getAs("userId"))));
  }

  private synchronized void write(Consumer<Draft> batch) throws InterruptedException {
    Run writer = new Run(spark, warehouse, Schema.builtIn(), Progress.warningsTo(tell));
    while (!writer.writeBatch(batch)) {
      Thread.sleep(RETRY_AFTER.toMillis());
    }
  }

  private static JavaRDD<Row> from(Dataset<Row> records, String topic) {
    return records.where(col("topic").equalTo(topic)).javaRDD();
  }
}
