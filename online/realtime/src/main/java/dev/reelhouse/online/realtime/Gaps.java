package dev.reelhouse.online.realtime;

import dev.reelhouse.online.topics.Position;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/**
 * Detects that Kafka has dropped records which a stage may not have read, and fills the gap by
 * resending from MongoDB. It also resends when it cannot be sure, as on the first run.
 *
 * <p>The stages silently skip a gap, so this class keeps its own offsets, which move past a gap
 * only after it is filled.
 */
final class Gaps {
  private final Topics topics;
  private final Uuid ratingsId;
  private final CheckedOffsets stored;
  private final Refill refill;
  private final Consumer<String> tell;
  private Map<String, Long> checked;

  Gaps(Topics topics, Uuid ratingsId, CheckedOffsets stored, Refill refill, Consumer<String> tell)
      throws IOException {
    this.topics = topics;
    this.ratingsId = ratingsId;
    this.stored = stored;
    this.refill = refill;
    this.tell = tell;
    this.checked = stored.read();
  }

  void fill(Admin admin, OffsetReporter reporter)
      throws ExecutionException, InterruptedException, IOException {
    List<Position> positions = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      positions.addAll(Position.of(admin, topics, stage));
    }
    if (positions.stream().noneMatch(position -> position.topicId().equals(ratingsId))) {
      throw new ReelhouseException(
          "Cannot go on from the checkpoints: the topic " + topics.ratings() + " is a new one.");
    }
    if (positions.stream().anyMatch(this::mayHaveAGap)) {
      long events = refill.run();
      if (events > 0 || positions.stream().anyMatch(position -> position.expiredUnread() > 0)) {
        tell.accept(
            "Kafka may have dropped events before the stream read them. Resent all "
                + events
                + " of the site's events from MongoDB.");
      }
    }
    Map<String, Long> now = positions.stream().collect(Collectors.toMap(Gaps::key, this::reached));
    for (Position position : positions) {
      // The relay is a member of its group, so only it can record its offsets.
      if (position.read() == null && position.stage() != Stage.RELAY) {
        reporter.restore(position.stage(), position.partition(), reached(position));
      }
    }
    if (!now.equals(checked)) {
      stored.write(now);
      checked = now;
    }
  }

  /**
   * Returns the offset to store as checked. It does not move back when Kafka forgets a stage's
   * offset, or while the relay then rereads its lines. It does if a Spark stage commits a lower
   * offset, which means that it was restored from a backup.
   */
  private long reached(Position position) {
    boolean keeps = position.read() == null || position.stage() == Stage.RELAY;
    return keeps && !mayHaveAGap(position)
        ? Math.max(position.next(), checked.getOrDefault(key(position), 0L))
        : position.next();
  }

  /**
   * Returns whether the checked offset is outside the range that Kafka holds. A partition that was
   * never checked may have a gap too.
   */
  private boolean mayHaveAGap(Position position) {
    Long offset = checked.get(key(position));
    return offset == null || offset < position.first() || offset > position.end();
  }

  private static String key(Position position) {
    return position.stage() + " " + position.topicId() + " " + position.partition().partition();
  }
}
