package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Prints, for {@code reelhouse status}, how many records each stage has yet to finish. */
record Lag(Topics topics, Admin admin) {
  /** Takes the database. */
  public static void main(String[] args) {
    Program.run(
        () -> {
          Topics topics = Topics.fromEnvironment(args[0]);
          String lag = topics.ask(admin -> new Lag(topics, admin).describe());
          System.out.println(lag);
        });
  }

  private String describe() throws ExecutionException, InterruptedException {
    if (!admin.listTopics().names().get().containsAll(topics.readBy(Stage.WAREHOUSE))) {
      return "Stream lag: none, as `reelhouse stream` has not run for this database.";
    }
    List<String> stages = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      stages.add(stage + " " + waiting(topics.readBy(stage), topics.group(stage)));
    }
    List<TopicPartition> dead = partitions(List.of(topics.deadLetters()));
    return "Stream lag, in events: "
        + String.join(", ", stages)
        + ". Dead letters: "
        + behind(dead, Map.of())
        + ".";
  }

  private long waiting(List<String> names, String group)
      throws ExecutionException, InterruptedException {
    return behind(
        partitions(names),
        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get());
  }

  private long behind(List<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> done)
      throws ExecutionException, InterruptedException {
    ListOffsetsResult first = offsets(partitions, OffsetSpec.earliest());
    ListOffsetsResult end = offsets(partitions, OffsetSpec.latest());
    long records = 0;
    for (TopicPartition partition : partitions) {
      OffsetAndMetadata read = done.get(partition);
      long from =
          Math.max(
              first.partitionResult(partition).get().offset(), read == null ? 0 : read.offset());
      records += Math.max(0, end.partitionResult(partition).get().offset() - from);
    }
    return records;
  }

  private ListOffsetsResult offsets(List<TopicPartition> partitions, OffsetSpec which) {
    return admin.listOffsets(
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)));
  }

  private List<TopicPartition> partitions(List<String> names)
      throws ExecutionException, InterruptedException {
    return admin.describeTopics(names).allTopicNames().get().values().stream()
        .flatMap(
            topic ->
                topic.partitions().stream()
                    .map(part -> new TopicPartition(topic.name(), part.partition())))
        .toList();
  }
}
