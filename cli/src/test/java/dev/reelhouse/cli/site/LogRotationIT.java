package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** What Flume sends to Kafka when the rating log is renamed, or expires. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class LogRotationIT {
  private final List<String> sent = new ArrayList<>();
  private SharedSite site;
  private Path log;
  private Visitor user;
  private String userId;
  private KafkaConsumer<String, String> consumer;

  @BeforeEach
  void listen() throws IOException {
    site = SharedSite.get();
    log = Path.of(site.variable("REELHOUSE_RATING_LOG"));
    user = site.anonymous().signUp("rotated" + System.nanoTime());
    userId = user.userId();
    consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", site.variable("REELHOUSE_KAFKA_URL")),
            new StringDeserializer(),
            new StringDeserializer());
    consumer.assign(List.of(new TopicPartition("reelhouse-log", 0)));
    consumer.seekToBeginning(consumer.assignment());
  }

  @AfterEach
  void restore() {
    consumer.close();
    site.startDaemons();
  }

  @Test
  void renamedLogIsNotSentAgain() throws IOException {
    user.rate(1, 4).ok();
    awaitSent(1);
    Path renamed = Files.move(log, Path.of(log + "-" + userId));
    user.rate(2, 4).ok();
    awaitSent(2);
    Files.move(renamed, Path.of(renamed + ".older"));
    user.rate(3, 4).ok();
    awaitSent(3);

    assertThat(sent).hasSize(3);
  }

  @Test
  void nothingIsLostWhenItIsRenamedWhileFlumeAndKafkaAreDown() throws IOException {
    SharedSite.kill(site.daemon("kafka"));
    user.rate(1, 4).ok();
    SharedSite.kill(site.daemon("flume"));
    user.rate(2, 4).ok();
    Files.move(log, Path.of(log + "-" + userId));
    user.rate(3, 4).ok();
    site.startDaemons();

    for (int movie = 1; movie <= 3; movie++) {
      awaitSent(movie);
    }
  }

  @Test
  void removedLogLeavesNoCopyBehind() throws IOException {
    user.rate(1, 4).ok();
    awaitSent(1);
    Path renamed = Files.move(log, Path.of(log + "-" + userId));
    Files.setLastModifiedTime(renamed, FileTime.fromMillis(0));
    assertThat(filesWithTheRating()).hasSize(2);

    Files.delete(renamed);

    eventually(() -> assertThat(filesWithTheRating()).isEmpty());
  }

  @Test
  void sentLogExpiresByItself() throws IOException {
    user.rate(1, 4).ok();
    awaitSent(1);
    Path positions = Path.of(log + ".links", "positions.json");
    eventually(() -> assertThat(Shell.read(positions)).contains("\"pos\":" + Files.size(log)));
    Files.setLastModifiedTime(log, FileTime.fromMillis(0));

    eventually(() -> assertThat(filesWithTheRating()).isEmpty());
    assertThat(Path.of(log + ".unsent", "movielens")).doesNotExist();
    user.rate(2, 4).ok();
    awaitSent(2);
    assertThat(sent).hasSize(2);
  }

  @Test
  void logThatExpiresUnsentIsSentFromMongoDbWithoutDeletedAccounts() throws IOException {
    SharedSite.kill(site.daemon("flume"));
    Visitor leaver = site.anonymous().signUp("expired" + System.nanoTime());
    String leaverId = leaver.userId();
    leaver.rate(1, 4).ok();
    leaver.send("DELETE", "/api/me", "").ok();
    user.rate(1, 4).ok();
    user.tag(2, "belated").ok();
    Files.setLastModifiedTime(log, FileTime.fromMillis(0));
    eventually(() -> assertThat(filesWithTheRating()).isEmpty());
    site.startDaemons();

    awaitSent(1);
    awaitSent(2);
    site.shell().run("grep", "-rlF", leaverId, log.getParent()).foundNothing();
  }

  private List<Path> filesWithTheRating() {
    return site.shell()
        .run("grep", "-rlF", userId, log.getParent())
        .out()
        .lines()
        .map(Path::of)
        .toList();
  }

  private void awaitSent(int movie) {
    eventually(
        () -> {
          consumer.poll(Duration.ofMillis(200)).forEach(record -> sent.add(record.value()));
          sent.removeIf(line -> !line.contains(" " + userId + "|"));
          assertThat(sent).anyMatch(line -> line.contains(userId + "|" + movie + "|"));
        });
  }
}
