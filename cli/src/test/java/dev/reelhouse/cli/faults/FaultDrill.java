package dev.reelhouse.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

/**
 * Kills real commands, and fills their target. Each kill costs a start of Spark, so by default a
 * few steps are tried; {@code -Dreelhouse.everyFault} tries them all.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FaultDrill {
  static final String DATABASE = "faults";
  static final boolean EVERY_FAULT = Boolean.getBoolean("reelhouse.everyFault");

  private static final String MODEL = " --model mllib-als --rank 2 --iterations 2 --lambda 0.1";
  private static final String LOAD = "load --allow-shrink --input new.zip";
  private static final String TRAIN = "train --allow-worse" + MODEL;

  /** Not a line of progress: the manifest is committed, and the metastore is yet to follow it. */
  private static final String SWITCHING = "Switching";

  private static final List<Kill> KILLS =
      Stream.of(
              kills(
                  TRAIN,
                  "Evaluating",
                  "Refitting",
                  "Writing factors",
                  "Checking",
                  "Publishing",
                  SWITCHING),
              kills(
                  "build --split random",
                  "Building statistics",
                  "Checking",
                  "Publishing",
                  SWITCHING),
              kills(LOAD, "Reading", "Parsing", "Writing", "Checking", "Publishing", SWITCHING))
          .flatMap(kills -> kills)
          .toList();

  private Shell shell;

  record Kill(String command, String step) {
    @Override
    public String toString() {
      return command.split(" ")[0] + " at " + step;
    }
  }

  abstract Shell newShell();

  abstract Warehouse warehouse(Shell shell);

  /** The kills that are tried by default. */
  abstract Set<String> usualKills();

  abstract FileSystem fileSystem() throws IOException;

  /** Runs the command while the warehouse has no room for its files. */
  abstract Shell.Result withoutRoom(Shell shell, Object... command) throws IOException;

  void afterKill(Warehouse warehouse) throws IOException, InterruptedException {}

  @BeforeAll
  void publishAVersion() throws IOException {
    shell = newShell();
    Generator.write(shell.folder().resolve("old"), 2_000, 1);
    Generator.write(shell.folder().resolve("large"), 400_000, 1);
    Generator.write(shell.folder().resolve("new"), 3_000, 1);
    shell.run("jar", "--create", "--no-manifest", "--file", "new.zip", "new").ok();
    boolean onlyLoads = chosenKills().allMatch(kill -> kill.command().equals(LOAD));
    shell.run(words(onlyLoads ? "load --input old" : "run --input old" + MODEL)).ok();
  }

  @TestFactory
  Stream<DynamicTest> faultsLeaveAWholeVersionAndTheNextRunClearsUp() {
    return Stream.concat(
        chosenKills().map(kill -> DynamicTest.dynamicTest("kill -9 " + kill, () -> kill(kill))),
        Stream.of(
            DynamicTest.dynamicTest("a full target", this::runOutOfRoom),
            DynamicTest.dynamicTest("the next run", this::runAgain)));
  }

  private Stream<Kill> chosenKills() {
    return KILLS.stream().filter(kill -> EVERY_FAULT || usualKills().contains(kill.toString()));
  }

  private void kill(Kill kill) throws IOException, InterruptedException {
    Map<String, TableVersion> before = snapshot().tables();
    Shell.Running running = shell.start(words(kill.command()));
    boolean switching = kill.step().equals(SWITCHING);
    running.reach("] " + (switching ? "Publishing" : kill.step()));
    while (switching && running.process().isAlive() && snapshot().tables().equals(before)) {
      Thread.sleep(5);
    }
    running.process().destroyForcibly();
    assertThat(running.await().status()).as("status after signal 9").isEqualTo(128 + 9);
    afterKill(warehouse(shell));

    Map<String, TableVersion> after = snapshot().tables();
    assertThat(after.equals(before)).as("the old version stands").isEqualTo(!switching);
    assertWhole();
    if (switching && kill.command().equals(LOAD)) {
      String counts =
          "SELECT (SELECT count(*) FROM ratings), (SELECT count(*) FROM tags), (SELECT count(*) FROM links)";
      assertThat(
              shell.run("reelhouse", "sql", "--database", DATABASE, "--format", "csv", counts).ok())
          .endsWith(
              "\n3000,"
                  + after.get("tags").rowCount()
                  + ","
                  + after.get("links").rowCount()
                  + "\n");
    }
  }

  private void runOutOfRoom() throws IOException {
    TableVersion before = snapshot().tables().get("ratings");
    Shell.Result result = withoutRoom(shell, words("load --allow-shrink --input large"));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err().lines().filter(line -> !line.startsWith("[")))
        .singleElement()
        .asString()
        .startsWith("Cannot ");
    assertThat(snapshot().tables()).containsEntry("ratings", before);
    assertWhole();
  }

  private void runAgain() throws IOException {
    assertThat(shell.run(words("load --allow-shrink --input old")).ok()).contains("2,000 loaded");

    Path root = warehouse(shell).root();
    Set<String> kept = KeptVersions.of(warehouse(shell)).retention().folders().keySet();
    FileStatus[] versions = fileSystem().globStatus(new Path(root, "[a-z]*/*"));
    assertThat(versions).isNotEmpty();
    for (FileStatus version : versions) {
      Path folder = version.getPath();
      assertThat(kept).contains(folder.getParent().getName() + "/" + folder.getName());
    }
    assertThat(fileSystem().listStatus(new Path(root, "_reelhouse/scratch"))).isEmpty();
    assertThat(shell.folder().resolve("reelhouse-data/tmp")).isEmptyDirectory();
  }

  private void assertWhole() {
    PublishedRows published = new PublishedRows(snapshot());
    published
        .snapshot()
        .tables()
        .forEach(
            (table, version) ->
                assertThat(published.rows(table)).as(table).hasSize((int) version.rowCount()));
  }

  private Snapshot snapshot() {
    return warehouse(shell).snapshot();
  }

  private static Object[] words(String command) {
    return ("reelhouse " + command + " --force --database " + DATABASE).split(" ");
  }

  private static Stream<Kill> kills(String command, String... steps) {
    return Arrays.stream(steps).map(step -> new Kill(command, step));
  }
}
