package dev.reelhouse.online.realtime;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.streaming.SourceProgress;
import org.apache.spark.sql.streaming.StreamingQueryListener;
import org.bson.Document;

/**
 * Copies each finished batch's offsets to a consumer group, where {@code status} and Kafka's own
 * tools find the lag. Spark itself goes by its checkpoints.
 */
final class OffsetReporter extends StreamingQueryListener {
  private static final long serialVersionUID = 1L;

  private final transient Topics topics;
  private final transient Admin admin;

  OffsetReporter(Topics topics, Admin admin) {
    this.topics = topics;
    this.admin = admin;
  }

  @Override
  public void onQueryProgress(QueryProgressEvent event) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    for (SourceProgress source : event.progress().sources()) {
      Document.parse(requireNonNullElse(source.endOffset(), "{}"))
          .forEach(
              (topic, partitions) ->
                  ((Document) partitions)
                      .forEach(
                          (partition, offset) ->
                              offsets.put(
                                  new TopicPartition(topic, Integer.parseInt(partition)),
                                  new OffsetAndMetadata(((Number) offset).longValue()))));
    }
    admin.alterConsumerGroupOffsets(
        topics.group(Stage.valueOf(event.progress().name().toUpperCase(Locale.ROOT))), offsets);
  }

  @Override
  public void onQueryStarted(QueryStartedEvent event) {}

  @Override
  public void onQueryTerminated(QueryTerminatedEvent event) {}
}
