package dev.reelhouse.cli.erasure;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.cli.site.harness.RunningServer;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.SiteDatabase;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Erases a user of the data set and an account from a site, and sends their events again. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class SiteForgetIT extends ForgetDrill {
  private final Configuration hadoop = new Configuration();
  private final Shell sandbox = Shell.in("stores");

  @AfterEach
  void stopTheStores() {
    sandbox.run("reelhouse", "sandbox", "down").ok();
  }

  @Override
  Configuration hadoop() {
    return hadoop;
  }

  @Override
  Warehouse warehouse() {
    Path folder = new Path(shell.folder().resolve("reelhouse-data/warehouse").toUri());
    return Warehouse.at(hadoop, folder, DATABASE);
  }

  @Test
  void nothingOfThemStaysInAStoreOrComesBack() throws IOException {
    sandbox.run("reelhouse", "sandbox", "up", "online").ok();
    shell = Shell.in("forget").after(sandbox.run("reelhouse", "sandbox", "env").ok());
    writeInput();
    reelhouse("run --input first --model implicit-als --rank 2 --min-ratings 5");
    reelhouse("publish");
    reelhouse("publish --force");
    Traces known = tracesOf(LEAVERS.get(0));
    try (RunningServer server = new RunningServer(shell, DATABASE);
        SiteDatabase mongo = new SiteDatabase(shell, DATABASE)) {
      Visitor stayer = server.visitor("").signUp("stayer");
      Visitor leaver = stayer.signUp("leaver");
      String account = leaver.userId();
      List<String> names = List.of(account, known.id(), Long.toString(known.number()));
      leaver.rate(1, 5).ok();
      leaver.tag(1, "wombat").ok();
      eventually(() -> assertThat(stayer.search("wombat")).containsExactly(1L));
      Document backup = mongo.collection("accounts").find(Filters.eq("leaver")).first();
      assertThat(mongo.holding(known.id())).hasSize(2);
      assertThat(redis("KEYS *:" + known.number())).contains("*2");

      forget(account, known.id());

      leaver.get("/api/me").isProblem(401);
      eventually(() -> assertThat(stayer.search("wombat")).isEmpty());
      assertThat(Shell.read(java.nio.file.Path.of(variable("REELHOUSE_RATING_LOG"))))
          .doesNotContain(account);
      assertGone(names, mongo);

      streamEventsOf(List.of(account, names.get(2), stayer.userId()), mongo);
      assertGone(names, mongo);
      mongo.collection("accounts").insertOne(backup);
      reelhouse("publish --force");
      assertGone(names, mongo);
      assertErased(known);
      assertErased(new Traces(hadoop, account, Long.parseLong(account)));
    }
  }

  /** Erases the users, at first while Redis cannot be reached. */
  private void forget(String account, String id) throws IOException {
    String command = "forget --user " + account + " --user " + id;
    Shell.Result partly =
        shell
            .after("export REELHOUSE_REDIS_URL=redis://127.0.0.1:" + Sockets.freePort())
            .run(words(command));
    assertThat(partly.status()).isOne();
    assertThat(partly.err()).contains("Cannot use Redis", "stores may still hold the users");
    assertThat(partly.out())
        .contains("1 document from accounts", "2 documents from edition_keys", "removed 2 events");
    assertThat(reelhouse(command)).containsPattern("Redis: removed [23] lists");
  }

  /** Sends a rating of each user, and waits until the last one's is in MongoDB and the tables. */
  private void streamEventsOf(List<String> users, SiteDatabase mongo) {
    Shell.Running stream = shell.start(words("stream --batch-seconds 2"));
    Map<String, Object> broker = Map.of("bootstrap.servers", variable("REELHOUSE_KAFKA_URL"));
    try (var producer =
        new KafkaProducer<>(broker, new StringSerializer(), new StringSerializer())) {
      eventually(() -> assertThat(stream.out()).as(stream::err).contains("Streaming"));
      for (String user : users) {
        producer.send(
            new ProducerRecord<>(
                "reelhouse-" + DATABASE + "-ratings", 0, user, user + "|2|4.0|1700000000"));
      }
      String last = users.get(users.size() - 1);
      eventually(() -> assertThat(mongo.holding(last)).contains("realtime"));
      eventually(
          () ->
              assertThat(new PublishedRows(warehouse().snapshot()).lines("ratings"))
                  .anyMatch(row -> row.contains(last)));
    } finally {
      stream.process().destroy();
      stream.await();
    }
  }

  private void assertGone(List<String> names, SiteDatabase mongo) throws IOException {
    for (String name : names) {
      assertThat(mongo.holding(name)).isEmpty();
      assertThat(redis("KEYS *" + DATABASE + "*" + name + "*")).contains("*0");
    }
  }

  /** Returns the lines of Redis's reply. */
  private List<String> redis(String command) throws IOException {
    URI url = URI.create(variable("REELHOUSE_REDIS_URL"));
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket.getOutputStream().write((command + "\r\nQUIT\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }
  }

  private String variable(String name) {
    return shell.run("printenv", name).ok().strip();
  }
}
