package dev.reelhouse.cli.stream;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.mongodb.client.model.Filters;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.RunningStream;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Stores;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Thorough
@ResourceLock(SharedSite.LOCK)
class StreamOutagesIT {
  private static final String LOG = "reelhouse-log";
  private static final String RATINGS = "reelhouse-movielens-ratings";
  private static final String TAGS = "reelhouse-movielens-tags";
  private static SharedSite site;
  private static Stores stores;

  @BeforeAll
  static void open() throws IOException {
    site = SharedSite.get();
    stores = new Stores(site);
  }

  @AfterAll
  static void close() {
    stores.close();
  }

  @Test
  void eventsThatExpireWhileTheStreamIsDownComeFromMongoDb() throws Exception {
    Visitor user = site.anonymous().signUp("away");
    String userId = user.userId();
    try (RunningStream stream = new RunningStream(site, 2)) {
      user.rate(1, 5).ok();
      user.rate(2, 5).ok();
      stream.awaitInWarehouse(userId, Map.of("1", "5.0", "2", "5.0"));
      stream.awaitNoLag();
    }
    long logged = stores.endOf(LOG);
    user.unrate(2).ok();
    user.rate(61, 5).ok();
    user.tag(61, "missed").ok();
    eventually(() -> assertThat(stores.endOf(LOG)).isGreaterThanOrEqualTo(logged + 3));
    stores.expire(LOG);
    String status = site.shell().run("reelhouse", "status").ok();

    try (RunningStream stream = new RunningStream(site, 2)) {
      stream.awaitInWarehouse(userId, Map.of("1", "5.0", "61", "5.0"));
      eventually(() -> assertThat(stream.rowsOf(userId, "tags")).hasSize(1));
      eventually(() -> assertThat(reasons(user)).contains("61").doesNotContain("2"));
      assertThat(stream.output()).contains("from MongoDB");
      stream.awaitNoLag();
    }
    assertThat(status).containsPattern("\\d+ events expired");
  }

  @Test
  void eventsThatExpireBeforeTheirBatchComeFromMongoDb() throws Exception {
    Visitor user = site.anonymous().signUp("overdue");
    try (RunningStream stream = new RunningStream(site, 86_400)) {
      user.rate(1, 5).ok();
      eventually(() -> assertThat(reasons(user)).as(stream::output).contains("1"));
      user.rate(3, 5).ok();
      eventually(() -> assertThat(reasons(user)).contains("3"));
    }
    stores.expire(RATINGS);
    try (RunningStream stream = new RunningStream(site, 2)) {
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0", "3", "5.0"));
    }
  }

  @Test
  void offsetsThatKafkaHasForgottenAreNoGapAndSkipNothing() throws Exception {
    Visitor user = site.anonymous().signUp("idle");
    try (RunningStream stream = new RunningStream(site, 2)) {
      user.rate(1, 5).ok();
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0"));
      stream.awaitNoLag();
      stream.awaitChecked(stores.endOf(LOG), stores.endOf(RATINGS));
      forgetOffsets("lists", "warehouse");
      stream.awaitNoLag();
      for (String topic : List.of(LOG, RATINGS, TAGS)) {
        stores.expire(topic);
      }
    }
    forgetOffsets("relay", "lists", "warehouse");
    assertThat(site.shell().run("reelhouse", "status").ok())
        .doesNotContain("expired")
        .contains("no offsets of relay, lists, warehouse");
    user.rate(2, 4).ok();

    try (RunningStream stream = new RunningStream(site, 2)) {
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0", "2", "4.0"));
      stream.awaitChecked(stores.endOf(LOG), stores.endOf(RATINGS));
      stream.awaitNoLag();
      assertThat(stream.output()).doesNotContain("from MongoDB");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto.offset.reset=latest",
        "main.consumer.auto.offset.reset=latest",
        "enable.auto.commit=true",
        "group.id=shared",
        "producer.acks=0"
      })
  void aSettingThatCouldSkipEventsIsRefused(String setting) {
    Shell shell = withKafkaSettings(setting);

    assertThat(shell.run("timeout", 60, "reelhouse", "stream").failure())
        .contains(setting, "Remove it");
    assertThat(shell.run("reelhouse", "status").ok()).contains("Stream lag");
  }

  @Test
  void theStreamsOwnValuesMayBeAmongTheSettings() {
    Visitor user = site.anonymous().signUp("agreeing");
    Shell shell = withKafkaSettings("auto.offset.reset=earliest enable.auto.commit=false acks=all");
    try (RunningStream stream = new RunningStream(shell, 2)) {
      user.rate(1, 5).ok();
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0"));
    }
  }

  @Test
  void streamOutlivesItsTopics() throws Exception {
    // A restart raises the leader's epoch, which a new topic resets and some clients then distrust.
    SharedSite.kill(site.daemon("kafka"));
    site.startDaemons();
    Visitor user = site.anonymous().signUp("steady");
    try (RunningStream stream = new RunningStream(site, 2)) {
      user.rate(1, 5).ok();
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0"));
      stores.deleteTopics(LOG, RATINGS, TAGS);
      user.rate(2, 4).ok();
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0", "2", "4.0"));
      // That one came from MongoDB. The next has to come through Flume.
      stream.awaitNoLag();
      user.rate(3, 3).ok();
      stream.awaitInWarehouse(user.userId(), Map.of("1", "5.0", "2", "4.0", "3", "3.0"));
      stream.awaitNoLag();
    }
  }

  @Test
  void redisGetsTheRatingsThatItMissedOrLost() throws Exception {
    Visitor user = site.anonymous().signUp("remembered");
    String userId = user.userId();
    user.rate(1, 5).ok();
    eventually(() -> assertThat(stores.recentMovies(userId)).containsExactly("1"));
    stores.redis("SAVE");
    SharedSite.kill(site.daemon("redis"));
    user.rate(2, 5).ok();
    site.startDaemons();
    eventually(() -> assertThat(stores.recentMovies(userId)).containsExactlyInAnyOrder("1", "2"));

    // Redis comes back from a snapshot that lacks a rating which it had taken.
    stores.redis("SAVE");
    user.rate(3, 5).ok();
    eventually(() -> assertThat(stores.recentMovies(userId)).contains("3"));
    SharedSite.kill(site.daemon("redis"));
    site.startDaemons();
    user.rate(4, 5).ok();
    eventually(
        () ->
            assertThat(stores.recentMovies(userId)).containsExactlyInAnyOrder("1", "2", "3", "4"));
  }

  @Test
  void deletedAccountLeavesTheWarehouseForGood() throws Exception {
    Visitor leaver = site.anonymous().signUp("leaver");
    Visitor stayer = site.anonymous().signUp("stayer");
    String userId = leaver.userId();
    try (RunningStream stream = new RunningStream(site, 2)) {
      leaver.rate(1, 2).ok();
      leaver.rate(1, 5).ok();
      leaver.tag(1, "wombat").ok();
      stream.awaitInWarehouse(userId, Map.of("1", "5.0"));
      eventually(() -> assertThat(stream.rowsOf(userId, "tags")).hasSize(1));
      eventually(() -> assertThat(stayer.search("wombat")).containsExactly(1L));
      eventually(
          () ->
              assertThat(stores.collection("realtime").find(Filters.eq(Long.valueOf(userId))))
                  .hasSize(1));
      assertThat(stores.recentMovies(userId)).isNotEmpty();

      leaver.send("DELETE", "/api/me", "").ok();
      stream.awaitInWarehouse(userId, Map.of());
      stores.produceRating(userId + "|1|5.0|1900000000");
      stayer.rate(1, 4).ok();
      stream.awaitInWarehouse(stayer.userId(), Map.of("1", "4.0"));
      stream.awaitNoLag();
    }
    for (String table : List.of("ratings", "tags", "site_ratings", "site_tags", "rejected_rows")) {
      assertThat(PublishedRows.local(site.shell()).lines(table))
          .as(table)
          .noneMatch(line -> line.contains(userId));
    }
    assertThat(stores.collection("live_ratings").find(Filters.eq("userId", Long.valueOf(userId))))
        .isEmpty();
    assertThat(stores.collection("realtime").find(Filters.eq(Long.valueOf(userId)))).isEmpty();
    assertThat(stores.recentMovies(userId)).isEmpty();
    eventually(() -> assertThat(stayer.search("wombat")).isEmpty());
  }

  private static Shell withKafkaSettings(String words) {
    return site.shell()
        .after("printf '%s\\n' " + words + " >kafka.properties")
        .after("export REELHOUSE_KAFKA_CONFIG=kafka.properties");
  }

  /** Does what Kafka does after a week of idleness. A stopped relay is a member for a while. */
  private static void forgetOffsets(String... stages) {
    try (Admin admin =
        Admin.create(Map.of("bootstrap.servers", site.variable("REELHOUSE_KAFKA_URL")))) {
      for (String stage : stages) {
        List<String> group = List.of("reelhouse-movielens-" + stage);
        eventually(
            () ->
                assertThatCode(() -> admin.deleteConsumerGroups(group).all().get())
                    .doesNotThrowAnyException());
      }
    }
  }

  private static List<String> reasons(Visitor user) {
    return user.get(RunningStream.REALTIME + "&limit=50").ok().findValuesAsText("because");
  }
}
