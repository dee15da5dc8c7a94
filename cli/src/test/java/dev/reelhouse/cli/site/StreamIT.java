package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.RunningStream.REALTIME;
import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.site.harness.Rater;
import dev.reelhouse.cli.site.harness.RunningStream;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Servers;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The whole chain, from a request to a list and to the warehouse. */
@ResourceLock(SharedSite.LOCK)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Servers
class StreamIT {

  private static SharedSite site;
  private static RunningStream stream;
  private static Path log;

  @BeforeAll
  static void startStreaming() throws IOException {
    site = SharedSite.get();
    log = Path.of(site.variable("REELHOUSE_RATING_LOG"));
    stream = new RunningStream(site, 15);
  }

  @AfterAll
  static void stopStreaming() {
    stream.close();
  }

  @Test
  @Order(1)
  void highRatingPullsSimilarMoviesUpAndALowOnePushesThemDown() {
    Visitor user = site.anonymous().signUp("fickle");

    user.rate(1, 5).ok();
    eventually(() -> assertThat(user.movies(REALTIME)).hasSize(10).allMatch(TwoCamps::isSciFi));
    JsonNode first = user.get("/api/me/recommendations").ok().get(0);
    assertThat(first.get("source").asText()).isEqualTo("realtime");
    assertThat(first.get("because").asLong()).isEqualTo(1);

    user.rate(1, 0.5).ok();
    eventually(() -> assertThat(user.movies(REALTIME)).hasSize(10).noneMatch(TwoCamps::isSciFi));
  }

  @Test
  @Order(2)
  void laterRatingWinsInAnyOrderAndMalformedOnesAreDeadLetters() throws IOException {
    Map<String, Object> broker = Map.of("bootstrap.servers", site.variable("REELHOUSE_KAFKA_URL"));
    Files.writeString(log, "no event\n", StandardOpenOption.APPEND);
    try (var producer =
        new KafkaProducer<>(broker, new StringSerializer(), new StringSerializer())) {
      for (String line :
          List.of(
              "777|1|4.0|1700000100",
              "777|1|2.0|1700000000",
              "777|2|NaN|1700000000",
              "777|2|45|1700000000",
              "777|3|3.0|1700000000",
              "777|3|3.0|1700000000",
              "777|4|1.0|1700000000",
              "777|4||1700000001")) {
        producer.send(new ProducerRecord<>("reelhouse-movielens-ratings", "777", line));
      }
    }

    List<String> dead = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(broker, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(List.of(new TopicPartition("reelhouse-movielens-dead-letters", 0)));
      consumer.seekToBeginning(consumer.assignment());
      eventually(
          () -> {
            consumer.poll(Duration.ofSeconds(1)).forEach(letter -> dead.add(letter.value()));
            assertThat(dead).hasSize(3);
          });
    }
    assertThat(String.join("\n", dead)).contains("no event", "is not a number", "is off the scale");
    stream.awaitInWarehouse("777", Map.of("1", "4.0", "3", "3.0"));
  }

  @Test
  @Order(3)
  @Thorough
  void nothingIsLostWhenTheLogIsRotatedOrCannotBeWritten() throws Exception {
    Visitor user = site.anonymous().signUp("busy");
    String userId = user.userId();
    Rater rater = new Rater(site, user, 1);
    try (rater) {
      rater.awaitMore();
      Files.move(log, Path.of(log + ".1"));
      rater.awaitMore();
    }
    // A folder in the log's place holds the server between MongoDB and the log line.
    Files.move(log, Path.of(log + ".2"));
    Files.createDirectory(log);
    site.again(user).rate(120, 3.5).ok();
    SharedSite.kill(site.server());
    Files.delete(log);
    site.startServer();

    Map<String, String> expected = new HashMap<>(rater.ratings());
    expected.put("120", "3.5");
    stream.awaitInWarehouse(userId, expected);
    stream.awaitNoLag();
  }

  @Test
  @Order(4)
  @Thorough
  void listOutlivesRedisAndSiteDataOutlivesALoadAndIsTrainedOn() throws IOException {
    Visitor user = site.anonymous().signUp("settled");
    String userId = user.userId();
    user.tag(61, "a|b, é").ok();
    user.rate(61, 5).ok();
    eventually(() -> assertThat(user.movies(REALTIME)).isNotEmpty());
    SharedSite.kill(site.daemon("redis"));
    Files.deleteIfExists(site.shell().folder().resolve("reelhouse-data/sandbox/redis/dump.rdb"));
    site.startDaemons();
    user.rate(1, 5).ok();
    eventually(
        () ->
            assertThat(user.get(REALTIME + "&limit=50").ok().findValuesAsText("because"))
                .contains("1", "61"));
    Map<String, String> ratings = Map.of("1", "5.0", "61", "5.0");
    stream.awaitInWarehouse(userId, ratings);

    site.shell()
        .run(
            "reelhouse",
            "run",
            "--input",
            "input",
            "--force",
            "--model",
            "implicit-als",
            "--rank",
            3,
            "--min-ratings",
            5)
        .ok();
    site.shell().run("reelhouse", "publish").ok();

    stream.awaitInWarehouse(userId, ratings);
    assertThat(PublishedRows.local(site.shell()).rows("tags"))
        .filteredOn(row -> row.get("userId").equals(userId))
        .map(row -> row.get("tag"))
        .containsExactly("a|b, é");
    eventually(
        () ->
            assertThat(user.movies("/api/me/recommendations?source=offline"))
                .hasSize(10)
                .doesNotContain(1L, 61L));
    user.unrate(61).ok();
    eventually(
        () ->
            assertThat(user.movies(REALTIME + "&limit=20"))
                .hasSize(20)
                .allMatch(TwoCamps::isSciFi));
    stream.awaitInWarehouse(userId, Map.of("1", "5.0"));
  }
}
