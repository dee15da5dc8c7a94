package dev.reelhouse.cli.schedule;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A log of events with a folder for each day, as {@code logs/dt={date}} names it. */
final class Days {
  static final int EVENTS = 300;

  /** The events are random, so a day's model may be worse than the last by chance. */
  static final String PROJECT = "input: logs/dt={date}\nmodel: popularity\nallow-worse: true\n";

  private Days() {}

  static void write(Shell shell, List<String> days) throws IOException {
    for (String day : days) {
      long start = LocalDate.parse(day).atStartOfDay(ZoneOffset.UTC).toEpochSecond();
      Random random = new Random(start);
      StringBuilder events = new StringBuilder("userId,movieId,event,timestamp\n");
      for (int i = 0; i < EVENTS; i++) {
        int movie = 1 + random.nextInt(1 + random.nextInt(60));
        events.append("u%d,%d,play,%d\n".formatted(random.nextInt(80), movie, start + 200L * i));
      }
      Path folder = Files.createDirectories(shell.folder().resolve("logs/dt=" + day));
      Files.writeString(folder.resolve("events.csv"), events);
    }
  }

  /** The day and the outcome of each run, in order. */
  static List<String> runs(Shell shell) {
    return PublishedRows.local(shell).rows("runs").stream()
        .sorted(Comparator.comparing(run -> run.get("runId")))
        .map(run -> run.get("options").replaceFirst(".*/dt=(\\S+).*", "$1 ") + run.get("outcome"))
        .toList();
  }
}
