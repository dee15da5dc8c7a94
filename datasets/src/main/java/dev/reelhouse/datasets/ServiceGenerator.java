package dev.reelhouse.datasets;

import dev.reelhouse.warehouse.RefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/**
 * Writes the synthetic export of a streaming service: its titles, its profiles, and two months of
 * impressions, plays, likes and dislikes. Only the titles are held in memory.
 */
public final class ServiceGenerator {
  private static final String TITLES = "titles.csv";
  private static final String PROFILES = "profiles.csv";

  /** About how many events there are for each title that a profile plays. */
  private static final int EVENTS_PER_TITLE = 5;

  /** The numbers of events, profiles and titles that were generated. */
  public record Summary(long events, long profiles, int titles) {}

  private ServiceGenerator() {}

  /**
   * Writes the files. The same size and seed give the same bytes.
   *
   * @param daily whether the events go to a folder for each day, and not to one file
   * @throws RefusedException if the folder has such files from any other source
   */
  public static Summary write(Path folder, long events, long seed, boolean daily) {
    Generator.requireCount(events);
    List<String> logs =
        daily
            ? ServiceProfiles.days().map(day -> "events/day=" + day + "/events.csv").toList()
            : List.of("events.csv");
    OutputFolder output =
        new OutputFolder(
            folder,
            daily ? "generate --service --daily" : "generate --service",
            Stream.concat(Stream.of(TITLES, PROFILES), logs.stream()).toList());
    return output.fill(
        "No profile, title or id in it is real. Events: " + events + ". Seed: " + seed + ".",
        () -> writeDrafts(output, logs, events, new SplittableRandom(seed)));
  }

  private static Summary writeDrafts(
      OutputFolder output, List<String> logFiles, long events, SplittableRandom random)
      throws IOException {
    Summary size =
        new Summary(
            events,
            Proportions.of(events).users(),
            Proportions.of(events / EVENTS_PER_TITLE).movies());
    ServiceTitles catalogue = new ServiceTitles(size.titles(), random);
    List<Writer> logs = new ArrayList<>();
    Closeable allLogs = () -> IOUtils.close(logs.toArray(Writer[]::new));
    try (allLogs;
        Writer titles = output.open(TITLES, ServiceTitles.HEADER);
        Writer profiles = output.open(PROFILES, ServiceProfiles.HEADER)) {
      for (String file : logFiles) {
        logs.add(output.open(file, ServiceProfiles.EVENTS_HEADER));
      }
      catalogue.write(titles);
      new ServiceProfiles(catalogue, logs, random).write(size, profiles);
    }
    return size;
  }
}
