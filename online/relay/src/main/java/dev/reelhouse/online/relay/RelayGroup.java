package dev.reelhouse.online.relay;

import dev.reelhouse.online.topics.Position;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;

/** The relay's consumer group, which has one running job as its only member. */
record RelayGroup(Topics topics) {
  /**
   * Removes stale members, and resets expired or missing offsets. A failure is only logged: at
   * worst the job starts later, or an old gap is reported for longer.
   */
  void prepare() throws InterruptedException {
    try (Admin admin = topics.admin()) {
      String group = topics.group(Stage.RELAY);
      removeMembers(admin, group);
      // Kafka Streams starts at the oldest record if its offset has expired or is missing, but
      // commits that position only after it reads another record.
      Map<TopicPartition, OffsetAndMetadata> skipped = new HashMap<>();
      for (Position position : Position.of(admin, topics, Stage.RELAY)) {
        if (position.read() == null || position.expiredUnread() > 0) {
          skipped.put(position.partition(), new OffsetAndMetadata(position.first()));
        }
      }
      if (!skipped.isEmpty()) {
        admin.alterConsumerGroupOffsets(group, skipped).all().get();
      }
    } catch (ExecutionException e) {
      LoggerFactory.getLogger(RelayGroup.class).warn("Cannot prepare the group: {}", e.toString());
    }
  }

  /**
   * Removes the group's members, so that this job need not wait for a killed one's session to time
   * out.
   */
  private static void removeMembers(Admin admin, String group) throws InterruptedException {
    try {
      admin
          .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
          .all()
          .get();
    } catch (ExecutionException | KafkaException | IllegalArgumentException e) {
      // The group has no member, or does not exist yet.
    }
  }
}
