package dev.reelhouse.online.topics;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;

/**
 * How many records each stage has yet to finish.
 *
 * @param expired the records that Kafka dropped before each stage read them
 * @param unrecorded the stages for which Kafka has no committed offset
 */
public record Lag(
    Map<Stage, Long> waiting, Map<Stage, Long> expired, Set<Stage> unrecorded, long deadLetters) {

  /** Reads the lag from Kafka; empty if the stream has not created its topics yet. */
  public static Optional<Lag> of(Admin admin, Topics topics)
      throws ExecutionException, InterruptedException {
    if (!admin.listTopics().names().get().containsAll(topics.readBy(Stage.WAREHOUSE))) {
      return Optional.empty();
    }
    Map<Stage, Long> waiting = new EnumMap<>(Stage.class);
    Map<Stage, Long> expired = new EnumMap<>(Stage.class);
    Set<Stage> unrecorded = EnumSet.noneOf(Stage.class);
    for (Stage stage : Stage.values()) {
      List<Position> positions = Position.of(admin, topics, stage);
      waiting.put(stage, positions.stream().mapToLong(Position::waiting).sum());
      expired.put(stage, positions.stream().mapToLong(Position::expiredUnread).sum());
      if (positions.stream().anyMatch(position -> position.read() == null && position.end() > 0)) {
        unrecorded.add(stage);
      }
    }
    long deadLetters =
        Position.in(admin, List.of(topics.deadLetters()), Stage.RELAY, Map.of()).stream()
            .mapToLong(Position::waiting)
            .sum();
    return Optional.of(new Lag(waiting, expired, unrecorded, deadLetters));
  }
}
