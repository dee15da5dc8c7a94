package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A site for a log of plays with text ids, and no rating. */
@Thorough
@ResourceLock(SharedSite.LOCK)
class EventsSiteIT {
  @Test
  void runsPublishesAndServes() throws IOException {
    Shell shell = Shell.in("events").after(SharedSite.get().sandboxShell().prelude());
    writeInput(Files.createDirectory(shell.folder().resolve("input")));
    String database = " --database plays";

    assertThat(shell.sh("reelhouse run --effort quick --input input" + database).ok())
        .contains("nDCG@10")
        .doesNotContain("RMSE");
    assertThat(
            shell
                .sh("echo userId,movieId | reelhouse predict --pairs /dev/stdin" + database)
                .failure())
        .contains("no ratings to predict");
    assertThat(
            shell
                .sh("reelhouse similar --movie TR0002 --format csv" + database)
                .ok()
                .lines()
                .skip(1))
        .hasSize(10)
        .allMatch(line -> line.matches("\\d+,TR\\d{3}[02468],.*"));
    shell.sh("reelhouse publish" + database).ok();

    Shell.Running server = shell.start("bash", "-c", "exec reelhouse serve --port 0" + database);
    Shell.Running stream =
        shell.start("bash", "-c", "exec reelhouse stream --batch-seconds 5" + database);
    try {
      Visitor user = new Visitor(SharedSite.addressOf(server), "").signUp("listener", "Jazz");
      assertThat(user.get("/api/genres").ok().findValuesAsText("genre"))
          .containsExactly("Folk", "Jazz");
      assertThat(user.movies("/api/charts/most-rated")).isNotEmpty();
      assertThat(user.movies("/api/charts/recent")).isNotEmpty();
      assertThat(user.movies("/api/me/recommendations")).isNotEmpty();
      user.rate(user.movies("/api/genres/Jazz/top").get(0), 5).ok();
      SharedSite.eventually(
          () ->
              assertThat(
                      user.get("/api/me/recommendations?source=realtime").ok().findValues("genres"))
                  .as(stream::err)
                  .hasSize(10)
                  .allMatch(genres -> genres.get(0).asText().equals("Jazz")));
    } finally {
      for (Shell.Running running : List.of(stream, server)) {
        running.process().destroy();
        running.await();
      }
    }
  }

  /** Even listeners play even tracks, which are jazz. */
  private static void writeInput(Path folder) throws IOException {
    Random random = new Random(1);
    List<String> plays = new ArrayList<>(List.of("username,track_id,played_at"));
    for (int i = 0; i < 1500; i++) {
      plays.add(
          "u%d,TR%04d,%d"
              .formatted(i % 80, 2 * random.nextInt(30) + i % 2, 1_600_000_000 + i * 5000));
    }
    List<String> tracks = new ArrayList<>(List.of("track_id,track_name,genre"));
    for (int i = 0; i < 60; i++) {
      tracks.add(
          "TR%04d,Piece %d,%s"
              .formatted(i, i, i % 2 == 1 ? "Folk" : i % 10 == 0 ? "JAZZ" : "Jazz"));
    }
    Files.write(folder.resolve("plays.csv"), plays);
    Files.write(folder.resolve("tracks.csv"), tracks);
  }
}
