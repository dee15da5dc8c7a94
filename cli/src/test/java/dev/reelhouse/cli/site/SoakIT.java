package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.reelhouse.cli.site.harness.Rater;
import dev.reelhouse.cli.site.harness.RunningStream;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Stores;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Users rate for ten minutes while each server and process in turn is killed and restarted. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class SoakIT {
  private static final Duration LENGTH = Duration.ofMinutes(10);
  private static final Duration OUTAGE = Duration.ofSeconds(5);
  private static final int STEADY_USERS = 8;
  private static final List<String> PARTS =
      List.of(
          "mongo",
          "redis",
          "opensearch",
          "kafka",
          "flume",
          "server",
          "relay.Relay",
          "realtime.StreamJob",
          "stream");

  private final Map<String, Rater> raters = new LinkedHashMap<>();
  private SharedSite site;
  private RunningStream stream;

  @Test
  void everyAcknowledgedRatingIsInTheWarehouseOnceAndEveryListIsCurrent() throws Exception {
    assumeTrue(SharedSite.own("MONGO").or(() -> SharedSite.own("SEARCH")).isEmpty());
    site = SharedSite.get();
    stream = new RunningStream(site, 15);
    try (Stores stores = new Stores(site)) {
      IntStream.range(0, STEADY_USERS).forEach(user -> newRater());
      Instant end = Instant.now().plus(LENGTH);
      for (int turn = 0; turn < PARTS.size() || Instant.now().isBefore(end); turn++) {
        // This user stops with the outage, so no later rating mends what it has done to their list.
        try (Rater brief = newRater()) {
          brief.awaitMore();
          String part = PARTS.get(turn % PARTS.size());
          SharedSite.kill(processOf(part));
          Thread.sleep(OUTAGE.toMillis());
          restart(part);
        }
        awaitHealthy("turn " + turn);
      }
      for (Rater rater : raters.values()) {
        rater.close();
      }
      raters.forEach((userId, rater) -> stream.awaitInWarehouse(userId, rater.ratings()));
      stream.awaitNoLag();
      assertListsAreCurrent(stores);
    } finally {
      stream.close();
      raters.values().forEach(Rater::stop);
    }
  }

  private Rater newRater() {
    Visitor user = site.anonymous().signUp("soak " + raters.size());
    Rater rater = new Rater(site, user, raters.size());
    raters.put(user.userId(), rater);
    return rater;
  }

  private ProcessHandle processOf(String part) throws IOException {
    return switch (part) {
      case "server" -> site.server();
      case "stream" -> stream.launcher();
      case "relay.Relay", "realtime.StreamJob" -> stream.job(part);
      default -> site.daemon(part);
    };
  }

  /** The stream has to restart its own jobs. */
  private void restart(String part) {
    switch (part) {
      case "server" -> site.startServer();
      case "stream" -> stream = new RunningStream(site, 15);
      default -> site.startDaemons();
    }
  }

  /** A rating gets all the way to a list again. */
  private void awaitHealthy(String username) {
    eventually(
        () ->
            assertThat(site.anonymous().get("/api/health").ok().get("status").asText())
                .isEqualTo("ready"));
    Visitor user = site.anonymous().signUp(username);
    user.rate(1, 5).ok();
    eventually(
        () -> assertThat(user.movies(RunningStream.REALTIME)).as(stream::output).isNotEmpty());
  }

  /** Each list is the one that the stream makes afresh, from nothing but MongoDB's ratings. */
  private void assertListsAreCurrent(Stores stores) throws IOException {
    MongoCollection<Document> lists = stores.collection("realtime");
    Bson ours = Filters.in("_id", raters.keySet().stream().map(Long::valueOf).toList());
    List<Document> left = lists.find(ours).into(new ArrayList<>());
    assertThat(left).hasSameSizeAs(raters.keySet());
    lists.deleteMany(ours);
    stores.redis("FLUSHALL");
    // The removal of a movie that is not in the catalogue, long ago, sways no list.
    raters.keySet().forEach(userId -> stores.produceRating(userId + "|999||1"));
    eventually(() -> assertThat(lists.find(ours)).containsExactlyInAnyOrderElementsOf(left));
  }
}
