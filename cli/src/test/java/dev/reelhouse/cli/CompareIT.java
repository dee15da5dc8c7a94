package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.testing.Thorough;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two runs are compared by the command and in the report, as a user types it. */
@Thorough
class CompareIT {
  @Test
  void comparesListsOfEventsAndReportsNoUsersId() {
    Shell shell = Shell.in("compare");
    shell
        .sh(
            "(echo userId,movieId,timestamp; tail -n +2 '%s/ratings.csv' | cut -d, -f1,2,4 | sed s/^/person/; echo person1,1,soon) > events.csv"
                .formatted(SmallJob.input()))
        .ok();
    shell.sh("reelhouse load --input events.csv && reelhouse build").ok();
    shell.sh("reelhouse train --model popularity").ok();
    assertThat(shell.sh("reelhouse train --model implicit-als --effort quick --explore 1").ok())
        .contains("on the same rows");
    List<String> runs = runs(shell, "");
    String old = runs.get(2);

    assertThat(shell.sh("reelhouse compare --against " + old).quietly())
        .contains(
            "B is run " + old + ": lists by popularity", "ndcg@10", "fitted again", "new item")
        .doesNotContain("Predictions", "rmse");
    assertThat(
            shell
                .sh("reelhouse compare --format csv --run %1$s --against %1$s".formatted(old))
                .ok())
        .contains(",0.0,0.0,0.0,no clear difference,", ",lists,placesChanged,,,0.0,");
    assertThat(shell.sh("reelhouse compare --against " + runs.get(0)).failure())
        .contains("it has no model", runs.get(3) + ", " + old + ".");
    assertThat(shell.sh("reelhouse compare --against yesterday").failure())
        .contains("no such run is kept", old);
    assertThat(runs(shell, "")).isEqualTo(runs);

    String file = shell.sh("reelhouse report").ok().replaceFirst("(?s).*Report: ", "").strip();
    assertThat(Shell.read(Path.of(file)).split("<script>")[0])
        .contains("Against the model published before", "Against the lists of run " + old)
        .contains("Most listed", "User A", "events.csv, line")
        .doesNotContainPattern("person\\d");
  }

  @Test
  void comparesOnYarn() {
    Shell cluster = SharedSandbox.shell();
    String database = " --database compared";
    cluster.sh("reelhouse run --model bias --input file://" + SmallJob.input() + database).ok();
    cluster.sh("reelhouse train --allow-worse" + SmallJob.ALS + database).ok();
    String compare = "compare --against " + runs(cluster, database).get(0) + database;

    assertThat(OnYarn.LAUNCHER_CLUSTER.run(cluster, compare))
        .contains("predictions by als", "predictions by bias", "Predictions: ", "mae", "new item");
  }

  private static List<String> runs(Shell shell, String options) {
    String csv = shell.sh("reelhouse status --versions --format csv" + options).ok();
    return csv.lines().skip(1).map(line -> line.substring(0, line.indexOf(','))).toList();
  }
}
