package dev.reelhouse.cli.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A warehouse of users with text ids, and the checks that one of them has left no trace in it. */
abstract class ForgetDrill {
  static final String DATABASE = "erasures";

  /** The users to erase. Each has rows in every input, and rejected rows. */
  static final List<String> LEAVERS = List.of("zelda.quux@example.org", "yorick-77x", "xanthe_9q");

  Shell shell;

  abstract Configuration hadoop();

  abstract Warehouse warehouse();

  /** Writes a first delivery, and a second that supersedes a rating of each leaver. */
  void writeInput() throws IOException {
    List<String> users = new ArrayList<>(LEAVERS);
    StringBuilder ratings = new StringBuilder("movieId,userId,rating,timestamp\n");
    StringBuilder more = new StringBuilder(ratings);
    StringBuilder tags = new StringBuilder("userId,movieId,tag,timestamp\n");
    StringBuilder people = new StringBuilder("userId,gender,age,plan\n");
    StringBuilder movies = new StringBuilder("movieId,title,genres\n");
    Random random = new Random(1);
    for (int i = 1; i <= 40; i++) {
      users.add("member-" + i);
      movies.append("%d,Picture %d (1990),Drama\n".formatted(i, i));
    }
    for (String user : users) {
      for (int movie = 1; movie <= 40; movie++) {
        if (movie == 1 || random.nextBoolean()) {
          int time = 1_500_000_000 + random.nextInt(9_000_000);
          ratings.append("%d,%s,%d,%d\n".formatted(movie, user, 1 + random.nextInt(5), time));
        }
      }
      tags.append(user).append(",1,fun,1500000000\n");
      people.append(user).append(",F,30,basic\n");
    }
    for (String user : users.subList(0, LEAVERS.size() + 1)) {
      ratings.append("2,%s,superb,1500000000\n".formatted(user));
      more.append("1,%s,2,1600000000\n".formatted(user));
    }
    write("first/ratings.csv", ratings);
    write("first/tags.csv", tags);
    write("first/users.csv", people);
    write("first/movies.csv", movies);
    write("second/ratings.csv", more);
  }

  void write(String file, CharSequence text) throws IOException {
    Files.createDirectories(shell.folder().resolve(file).getParent());
    Files.writeString(shell.folder().resolve(file), text);
  }

  Traces tracesOf(String id) {
    long number = new OwnIds(warehouse().snapshot()).number(KeyTable.USERS, id).orElseThrow();
    return new Traces(hadoop(), id, number);
  }

  /** Returns the files of the data folder and of the warehouse that hold the user. */
  List<String> holding(Traces user) throws IOException {
    List<String> files = new ArrayList<>(user.under(warehouse().root()));
    files.addAll(user.under(new Path(shell.folder().resolve("reelhouse-data").toUri())));
    return files;
  }

  void assertErased(Traces user) throws IOException {
    assertThat(holding(user)).isEmpty();
    assertCountsAreRight();
  }

  void assertCountsAreRight() throws IOException {
    List<Snapshot> states =
        new ArrayList<>(KeptVersions.snapshotsOf(warehouse(), "ratings").values());
    states.add(warehouse().snapshot());
    for (Snapshot state : states) {
      PublishedRows rows = new PublishedRows(state);
      state
          .tables()
          .forEach(
              (table, version) ->
                  assertThat(rows.rows(table)).as(table).hasSize((int) version.rowCount()));
    }
  }

  /** Asserts that each table has, through the metastore, as many rows as the manifest says. */
  void assertHiveReadsEveryTable() {
    String counts =
        warehouse().snapshot().tables().keySet().stream()
            .map(table -> "SELECT '%s', count(hash(*)) FROM %1$s".formatted(table))
            .collect(Collectors.joining(" UNION ALL "));
    String printed =
        shell.run("reelhouse", "sql", "--database", DATABASE, "--format", "csv", counts).ok();
    warehouse()
        .snapshot()
        .tables()
        .forEach(
            (table, version) ->
                assertThat(printed.lines()).contains(table + "," + version.rowCount()));
  }

  /** Kills a {@code forget} as soon as it has committed, and so before or while it moves files. */
  void killAfterTheCommit(String id) throws InterruptedException {
    Shell.Running running = shell.start(words("forget --user " + id)).reach("] Searching");
    while (running.process().isAlive() && !ForgottenUsers.of(warehouse().snapshot()).contains(id)) {
      Thread.sleep(2);
    }
    kill(running);
  }

  void kill(Shell.Running running) {
    running.process().destroyForcibly();
    Shell.Result killed = running.await();
    assertThat(killed.status()).as(killed::err).isEqualTo(128 + 9);
    assertThat(killed.out()).isEmpty();
  }

  String reelhouse(String command) {
    return shell.run(words(command)).ok();
  }

  static Object[] words(String command) {
    return ("reelhouse " + command + " --database " + DATABASE).split(" ", -1);
  }
}
