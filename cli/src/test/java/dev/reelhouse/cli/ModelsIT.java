package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Training and predicting from one night to the next, as a user types it. */
@Thorough
class ModelsIT {
  private final Shell shell = Shell.in("models");

  @Test
  void theNextMovieIsScoredOnEachUsersLastRating() {
    String run = "reelhouse run --split last --model next-movie --effort quick --input ";

    assertThat(shell.sh(run + SmallJob.input()).ok()).contains("hit@10", "lists by next-movie");

    PublishedRows tables = PublishedRows.local(shell);
    assertThat(tables.rows("testData").stream().map(row -> row.get("userId")))
        .containsExactlyInAnyOrderElementsOf(
            tables.rows("ratings").stream().map(row -> row.get("userId")).distinct().toList());
    assertThat(shell.sh("reelhouse recommend --user 1 --top 12 --format csv").ok())
        .startsWith(shell.sh("reelhouse recommend --user 1 --format csv").ok());
    assertThat(shell.sh("reelhouse train --effort most").err()).contains("quick, normal or best");
  }

  @Test
  void predictionsFollowLaterRatingsAndAWorseModelIsKeptOut() throws IOException {
    List<String> lines = Files.readAllLines(SmallJob.input().resolve("ratings.csv"));
    List<String> early = new ArrayList<>(lines.subList(0, 1));
    List<String> late = new ArrayList<>(early);
    for (int line = 1; line < lines.size(); line++) {
      (line % 4 == 0 ? late : early).add(lines.get(line));
    }
    IntStream.range(0, 8).forEach(m -> late.add("900000," + (900_000 + m) + ",1.0,1700000000"));
    Files.write(
        Files.createDirectory(shell.folder().resolve("early")).resolve("ratings.csv"), early);
    Files.write(Files.createDirectory(shell.folder().resolve("late")).resolve("ratings.csv"), late);
    shell.sh("reelhouse run --input early --model als --split random").ok();
    double stranger = predict("userId,movieId\\n900000,1", "");

    shell.sh("reelhouse load --append --input late && reelhouse build --split random").ok();

    double strict = predict("userId,movieId\\n900000,1", "");
    assertThat(strict).isLessThan(stranger - 1);
    assertThat(predict("userId,movieId,timestamp\\n900000,1,1600000000", "")).isEqualTo(stranger);
    shell.sh("grep -e ^user -e ^900000, late/ratings.csv > own.csv").ok();
    assertThat(predict("movieId\\n1", "--ratings own.csv")).isEqualTo(strict);
    assertThat(shell.sh("reelhouse train --model mean").ok())
        .startsWith("Kept the published models:")
        .contains("predictions by als", "--allow-worse")
        .doesNotContain("predictions by mean");
    assertThat(shell.sh("reelhouse train --model mean --force").ok())
        .contains("Kept the published model");
    assertThat(shell.sh("reelhouse train --model mean --allow-worse").ok())
        .contains("predictions by mean");
    assertThat(shell.sh("reelhouse train --model bias").ok())
        .contains("is not clearly worse", "predictions by bias", "better than last time");
  }

  private double predict(String pairs, String options) {
    String out =
        shell
            .sh("printf '" + pairs + "\\n' | reelhouse predict --pairs /dev/stdin " + options)
            .ok();
    return Double.parseDouble(out.substring(out.lastIndexOf(',') + 1));
  }
}
