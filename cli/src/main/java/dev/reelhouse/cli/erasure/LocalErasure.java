package dev.reelhouse.cli.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.erasure.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** Erases users from the logs, the reports and the rating log. Each method may be repeated. */
public final class LocalErasure {
  private static final Pattern EVENT = Pattern.compile("\\S+ (\\w+) [A-Z]+ (-?\\d+)(\\|.*)?");
  private static final Pattern COMPRESSED = Pattern.compile(".*[.](gz|bz2|xz|zst)");

  /** The code and the markup of a report. Its charts' library holds many ordinary words. */
  private static final Pattern NOT_TEXT =
      Pattern.compile("(?s)<script>.*?</script>|<style>.*?</style>|<[^>]*>");

  private LocalErasure() {}

  /** Hides the users in every log under the folder, and returns the number of lines changed. */
  public static long inLogs(Path folder, Names names) throws IOException {
    return LogLines.overwrite(LogLines.under(folder, Integer.MAX_VALUE), names::hideIn);
  }

  /** Deletes the database's reports that name a user, since they show that user's list. */
  public static long inReports(
      FileSystem fs, org.apache.hadoop.fs.Path folder, String database, Names names)
      throws IOException {
    long deleted = 0;
    for (FileStatus report : fs.exists(folder) ? fs.listStatus(folder) : new FileStatus[0]) {
      if (report.isFile() && report.getPath().getName().startsWith(database + "-")) {
        String text;
        try (InputStream in = fs.open(report.getPath())) {
          text = NOT_TEXT.matcher(new String(in.readAllBytes(), UTF_8)).replaceAll(" ");
        }
        text = StringEscapeUtils.unescapeHtml4(text);
        if (!names.hideWholeIdsIn(text).equals(text)) {
          if (!fs.delete(report.getPath(), false)) {
            throw new IOException("Permission denied to remove " + report.getPath());
          }
          deleted++;
        }
      }
    }
    return deleted;
  }

  /** Blanks the users' events in the rating log, its earlier days and Flume's links to them. */
  public static long inRatingLog(Path log, String database, Set<Long> numbers) throws IOException {
    Set<String> users = numbers.stream().map(Object::toString).collect(Collectors.toSet());
    List<Path> logs = new ArrayList<>(daysOf(log));
    logs.removeAll(compressedDaysOf(log));
    logs.addAll(LogLines.under(Path.of(log + ".links"), 1));
    return LogLines.overwrite(
        logs,
        line -> {
          Matcher event = EVENT.matcher(line.strip());
          return event.matches()
                  && event.group(1).equals(database)
                  && users.contains(event.group(2))
              ? ""
              : line;
        });
  }

  /** Returns the days of the rating log that another program has compressed. */
  public static List<Path> compressedDaysOf(Path log) throws IOException {
    return daysOf(log).stream()
        .filter(day -> COMPRESSED.matcher(day.toString()).matches())
        .toList();
  }

  private static List<Path> daysOf(Path log) throws IOException {
    return LogLines.under(log.resolveSibling("."), 1).stream()
        .filter(file -> file.getFileName().toString().startsWith(log.getFileName().toString()))
        .toList();
  }
}
