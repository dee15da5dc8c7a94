package dev.reelhouse.cli.erasure;

import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Erases users from the site's stores, by a program of the module {@code online/publish}. */
public record SiteErasure(Session session) {
  /** Whether the environment names any of the site's stores. The program requires all three. */
  public static boolean isConfigured() {
    return Stream.of("MONGO", "REDIS", "SEARCH")
        .anyMatch(store -> !variable("REELHOUSE_" + store + "_URL").isBlank());
  }

  /** Returns the file in which {@code serve} logs the ratings. */
  public Path ratingLog() {
    String given = variable("REELHOUSE_RATING_LOG");
    return given.isEmpty()
        ? session.dataFolder().resolve("site/ratings.log")
        : Path.of(given).toAbsolutePath();
  }

  /** Runs the program, which prints what it has removed from each store. */
  public void erase(Set<Long> numbers) throws IOException, InterruptedException {
    session.out().flush();
    Process process =
        new OnlineModule(session, "publish")
            .java(
                List.of(System.getProperty("java.class.path")),
                List.of(
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-Dlog4j2.configurationFile="
                        + Launch.home()
                            .orElseThrow(SiteErasure::unfinished)
                            .resolve("conf/log4j2.properties")
                            .toUri(),
                    "-Dreelhouse.log=" + Logging.newFile(session.dataFolder(), "forget_site"),
                    "dev.reelhouse.online.publish.Forget",
                    session.warehouse().database()))
            .start();
    // The ids go by standard input, where no list of processes shows them. The pipe stays open,
    // because the program exits when it closes.
    DataOutputStream input = new DataOutputStream(process.getOutputStream());
    try {
      input.writeInt(numbers.size());
      for (long number : numbers) {
        input.writeLong(number);
      }
      input.flush();
    } catch (IOException e) {
      // The program failed to start, and has already printed the reason.
    }
    if (process.waitFor() != 0) {
      throw unfinished();
    }
  }

  private static ReelhouseException unfinished() {
    return new ReelhouseException(
        "Cannot finish the erasure: the site's stores may still hold the users. All else is done."
            + " Run `reelhouse forget` again with the same ids, where it can reach the site.");
  }

  private static String variable(String name) {
    return System.getenv().getOrDefault(name, "");
  }
}
