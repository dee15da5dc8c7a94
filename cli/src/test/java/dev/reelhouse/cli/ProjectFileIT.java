package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The project file through the launcher, on this machine and on YARN. */
@Thorough
class ProjectFileIT {
  private static final String RATINGS = "userId,movieId,rating\n1,1,4\n1,2,3\n2,1,5\n";

  @Test
  void theExampleRunsAsItIs() throws IOException {
    Shell shell = Shell.in("example");
    Path file = shell.folder().resolve("reelhouse.yaml");
    Files.copy(Shell.ROOT.resolve("examples/reelhouse.yaml"), file);

    Shell.Result run = shell.sh("reelhouse run");

    assertThat(run.ok()).contains("This data is synthetic");
    assertThat(run.err()).startsWith("Using reelhouse.yaml: ");
    PublishedRows tables = PublishedRows.local(shell);
    assertThat(tables.rows("runs").get(0).get("options")).contains("--list-length=20");
    assertThat(tables.rows("user_recs")).map(row -> row.get("place")).contains("20");
    assertThat(shell.sh("reelhouse recommend --user 1 --format csv").ok()).hasLineCount(1 + 5);

    Files.writeString(file, "effort: quick\neligible: item.nowhere\n");
    assertThat(shell.sh("reelhouse train").err())
        .contains("nowhere", "See reelhouse.yaml, line 2 (eligible).");
  }

  @Test
  void theLauncherTakesTheHeapAndTheDataFolderFromIt() throws Exception {
    Path project = Shell.in("my project").folder();
    Files.writeString(project.resolve("ratings.csv"), RATINGS);
    Path file =
        Files.writeString(
            project.resolve("night.yaml"),
            "input: ratings.csv\ndata-dir: data\nconf: {spark.driver.memory: 900m}\n");
    Shell elsewhere = Shell.in("elsewhere");

    Shell.Running load = elsewhere.start("reelhouse", "load", "--config", file).reach("Using ");

    assertThat(Arrays.asList(load.process().info().arguments().orElseThrow()))
        .contains("-Xmx900m", "-Djava.io.tmpdir=" + project + "/data/tmp/" + load.process().pid());
    assertThat(load.await().ok()).contains("3 loaded");
    assertThat(elsewhere.folder()).isEmptyDirectory();
  }

  @Test
  void aDriverOnYarnGetsItsOptions() throws IOException {
    Shell shell = new Shell(Shell.in("on yarn").folder(), SharedSandbox.shell().prelude());
    Path day = Files.createDirectories(shell.folder().resolve("2026-01-01"));
    Files.writeString(day.resolve("ratings.csv"), RATINGS.replace("rating", "r"));
    Files.writeString(
        shell.folder().resolve("reelhouse.yaml"),
        """
        master: yarn
        deploy-mode: cluster
        database: project
        input: '{date}'
        map: {rating: r}
        eligible: |
          item.nowhere
          AND true
        """);
    String options = " --date 2026-01-01" + OnYarn.SMALL;

    assertThat(shell.sh("reelhouse run" + options).err())
        .contains("nowhere", "See reelhouse.yaml, line 6 (eligible).");
    Shell.Result loaded = shell.sh("reelhouse load" + options);

    loaded.ok();
    assertThat(PublishedRows.onHdfs("project").rows("ratings")).hasSize(3);
    assertThat(loaded.err()).containsOnlyOnce("Using ").contains("Waiting for application_");
    assertThat(PublishedRows.onHdfs("project").rows("runs"))
        .anySatisfy(run -> assertThat(run.get("options")).contains("--append", "--map=rating=r"));

    shell
        .sh(
            "spark-submit --files reelhouse.yaml"
                + OnYarn.SUBMIT_CLUSTER.options()
                + "\"$REELHOUSE_JOB_JAR\" build")
        .ok();
    assertThat(PublishedRows.onHdfs("project").rows("trainingData")).isNotEmpty();
  }
}
