package dev.reelhouse.cli.erasure;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.cli.site.harness.RunningServer;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.SiteDatabase;
import dev.reelhouse.cli.site.harness.Stores;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Erases a user of the data set and an account from a site, and sends their events again. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class SiteForgetIT extends ForgetDrill {
  private final Configuration hadoop = new Configuration();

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
    SharedSite site = SharedSite.get();
    shell = new Shell(Shell.in("forget").folder(), site.sandboxShell().prelude());
    writeInput();
    reelhouse("run --input first --model implicit-als --rank 2 --min-ratings 5");
    reelhouse("publish");
    reelhouse("publish --force");
    Traces known = tracesOf(LEAVERS.get(0));
    try (RunningServer server = new RunningServer(shell, DATABASE);
        SiteDatabase mongo = new SiteDatabase(shell, DATABASE);
        Stores stores = new Stores(site)) {
      Visitor stayer = server.visitor("").signUp("stayer");
      Visitor leaver = stayer.signUp("leaver");
      String account = leaver.userId();
      List<String> names = List.of(account, known.id(), Long.toString(known.number()));
      leaver.rate(1, 5).ok();
      leaver.tag(1, "wombat").ok();
      eventually(() -> assertThat(stayer.search("wombat")).containsExactly(1L));
      Document backup = mongo.collection("accounts").find(Filters.eq("leaver")).first();
      assertThat(mongo.holding(known.id())).hasSize(2);
      assertThat(stores.redis("KEYS *:" + known.number())).contains("*2");

      forget(account, known.id());

      leaver.get("/api/me").isProblem(401);
      eventually(() -> assertThat(stayer.search("wombat")).isEmpty());
      assertThat(Shell.read(java.nio.file.Path.of(site.variable("REELHOUSE_RATING_LOG"))))
          .doesNotContain(account);
      assertGone(names, mongo, stores);

      streamEventsOf(List.of(account, names.get(2), stayer.userId()), site, mongo);
      assertGone(names, mongo, stores);
      mongo.collection("accounts").insertOne(backup);
      reelhouse("publish --force");
      assertGone(names, mongo, stores);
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
  private void streamEventsOf(List<String> users, SharedSite site, SiteDatabase mongo) {
    Shell.Running stream = shell.start(words("stream --batch-seconds 2"));
    Map<String, Object> broker = Map.of("bootstrap.servers", site.variable("REELHOUSE_KAFKA_URL"));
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

  private static void assertGone(List<String> names, SiteDatabase mongo, Stores stores)
      throws IOException {
    for (String name : names) {
      assertThat(mongo.holding(name)).isEmpty();
      assertThat(stores.redis("KEYS *" + DATABASE + "*" + name + "*")).contains("*0");
    }
  }
}
