package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.MongoServers;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A site of its own on real MongoDB servers, which are killed while users rate. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class MongoFaultsIT {
  private static final String DATABASE = " --database durable";
  private static final int USERS = 8;
  private static final int KILLS = 3;
  private static Shell sandbox;

  @BeforeAll
  static void train() throws IOException {
    sandbox = SharedSite.get().sandboxShell();
    sandbox
        .sh("reelhouse run --input input --model implicit-als --rank 4 --min-ratings 5" + DATABASE)
        .ok();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void noAcknowledgedRatingIsLost(int members) throws Exception {
    try (MongoServers mongo = new MongoServers(members)) {
      Shell.Running server = serve(mongo);
      try {
        Visitor anyone = new Visitor(SharedSite.addressOf(server), "");
        for (int kill = 0; kill < KILLS; kill++) {
          rateThroughAKill(anyone, mongo, "round " + kill);
        }
      } finally {
        server.process().destroy();
        server.await();
      }
    }
  }

  @Test
  void signInsThatFailForWantOfMongoDbDoNotCount() throws Exception {
    try (MongoServers mongo = new MongoServers(1)) {
      Shell.Running server = serve(mongo);
      try {
        Visitor anyone = new Visitor(SharedSite.addressOf(server), "").signUp("persistent");
        int port = mongo.killPrimary();
        for (int attempt = 0; attempt < 10; attempt++) {
          new Visitor(anyone.site(), "").signIn("persistent", Visitor.PASSWORD).isProblem(503);
        }
        mongo.start(port);
        eventually(() -> anyone.get("/api/health").ok());
        anyone.signIn("persistent", Visitor.PASSWORD).ok();
      } finally {
        server.process().destroy();
        server.await();
      }
    }
  }

  private static Shell.Running serve(MongoServers mongo) {
    Shell shell = sandbox.after("export REELHOUSE_MONGO_URL=" + mongo.url());
    shell.sh("reelhouse publish" + DATABASE).ok();
    return shell.start("bash", "-c", "exec reelhouse serve --port 0" + DATABASE);
  }

  /** Each user rates each movie once, so no later rating can hide the loss of an earlier one. */
  private static void rateThroughAKill(Visitor anyone, MongoServers mongo, String round)
      throws Exception {
    List<Visitor> users =
        IntStream.range(0, USERS).mapToObj(user -> anyone.signUp(round + " user " + user)).toList();
    CountDownLatch underWay = new CountDownLatch(USERS * TwoCamps.CAMP);
    ExecutorService threads = Executors.newFixedThreadPool(USERS);
    List<Future<?>> work = new ArrayList<>();
    users.forEach(user -> work.add(threads.submit(() -> rateEachMovie(user, underWay))));
    threads.shutdown();
    assertThat(underWay.await(3, TimeUnit.MINUTES)).isTrue();
    mongo.start(mongo.killPrimary());
    for (int user = 0; user < USERS; user++) {
      work.get(user).get();
      assertThat(users.get(user).movies("/api/me/ratings?limit=1000")).hasSize(2 * TwoCamps.CAMP);
    }
  }

  private static void rateEachMovie(Visitor user, CountDownLatch acknowledged) {
    for (long movieId = 1; movieId <= 2 * TwoCamps.CAMP; movieId++) {
      long movie = movieId;
      if (user.rate(movie, 4).status() != 200) {
        eventually(() -> user.rate(movie, 4).ok());
      }
      acknowledged.countDown();
    }
  }
}
