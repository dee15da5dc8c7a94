package dev.reelhouse.online.topics;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * How far a stage has read in one partition.
 *
 * @param first the offset of the oldest record that Kafka still has
 * @param read the offset that the stage reads next; null if it has recorded none, or Kafka has
 *     forgotten it, as it does after a group has been idle for a week
 * @param end the offset of the next record to come
 */
public record Position(
    Stage stage,
    Uuid topicId,
    TopicPartition partition,
    long first,
    @Nullable Long read,
    long end) {

  /** Returns a stage's position in each partition that it reads. */
  public static List<Position> of(Admin admin, Topics topics, Stage stage)
      throws ExecutionException, InterruptedException {
    // Committed offsets are read first, so that a record which expires meanwhile is never counted
    // as read.
    Map<TopicPartition, OffsetAndMetadata> read =
        admin.listConsumerGroupOffsets(topics.group(stage)).partitionsToOffsetAndMetadata().get();
    return in(admin, topics.readBy(stage), stage, read);
  }

  static List<Position> in(
      Admin admin, List<String> names, Stage stage, Map<TopicPartition, OffsetAndMetadata> read)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, Uuid> ids = new LinkedHashMap<>();
    for (TopicDescription topic : admin.describeTopics(names).allTopicNames().get().values()) {
      topic
          .partitions()
          .forEach(
              part -> ids.put(new TopicPartition(topic.name(), part.partition()), topic.topicId()));
    }
    ListOffsetsResult first = offsets(admin, ids.keySet(), OffsetSpec.earliest());
    ListOffsetsResult end = offsets(admin, ids.keySet(), OffsetSpec.latest());
    List<Position> positions = new ArrayList<>();
    for (Map.Entry<TopicPartition, Uuid> part : ids.entrySet()) {
      OffsetAndMetadata done = read.get(part.getKey());
      positions.add(
          new Position(
              stage,
              part.getValue(),
              part.getKey(),
              first.partitionResult(part.getKey()).get().offset(),
              done == null ? null : done.offset(),
              end.partitionResult(part.getKey()).get().offset()));
    }
    return positions;
  }

  /** The offset of the next record that the stage will get. */
  public long next() {
    return Math.min(end, Math.max(first, requireNonNullElse(read, first)));
  }

  long waiting() {
    return end - next();
  }

  /**
   * Returns how many records expired before the stage read them; 0 if it has no committed offset.
   */
  public long expiredUnread() {
    return Math.max(0, first - requireNonNullElse(read, first));
  }

  private static ListOffsetsResult offsets(
      Admin admin, Set<TopicPartition> partitions, OffsetSpec which) {
    return admin.listOffsets(
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
  }
}
