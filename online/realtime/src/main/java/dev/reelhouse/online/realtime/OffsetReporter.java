package dev.reelhouse.online.realtime;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.util.EnumMap;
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
 * tools find the lag. Spark itself uses only its checkpoints.
 */
final class OffsetReporter extends StreamingQueryListener {
  private static final long serialVersionUID = 1L;

  private final transient Topics topics;
  private final transient Admin admin;
  private final transient Map<Stage, Map<TopicPartition, OffsetAndMetadata>> latest =
      new EnumMap<>(Stage.class);

  OffsetReporter(Topics topics, Admin admin) {
    this.topics = topics;
    this.admin = admin;
  }

  @Override
  public synchronized void onQueryProgress(QueryProgressEvent event) {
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
    Stage stage = Stage.valueOf(event.progress().name().toUpperCase(Locale.ROOT));
    latest.put(stage, offsets);
    admin.alterConsumerGroupOffsets(topics.group(stage), offsets);
  }

  /** Commits an offset that Kafka has forgotten: the last batch's if known, else the given one. */
  synchronized void restore(Stage stage, TopicPartition partition, long offset) {
    OffsetAndMetadata known =
        latest.getOrDefault(stage, Map.of()).getOrDefault(partition, new OffsetAndMetadata(offset));
    admin.alterConsumerGroupOffsets(topics.group(stage), Map.of(partition, known));
  }

  @Override
  public void onQueryStarted(QueryStartedEvent event) {}

  @Override
  public void onQueryTerminated(QueryTerminatedEvent event) {}
}
