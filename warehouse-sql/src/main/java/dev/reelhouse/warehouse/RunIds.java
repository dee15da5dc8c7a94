package dev.reelhouse.warehouse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Creates and parses run ids, which are UTC times to the millisecond and so sort as text. */
public final class RunIds {
  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern SHAPE = Pattern.compile("\\d{8}T\\d{6}\\.\\d{3}Z");

  private RunIds() {}

  /** Returns a new id that is later than all the given ones, even if the clock was set back. */
  public static String after(Stream<String> runIds, Instant now) {
    return FORMAT.format(
        runIds
            .map(runId -> time(runId).plusMillis(1))
            .reduce(now.truncatedTo(ChronoUnit.MILLIS), (a, b) -> a.isAfter(b) ? a : b));
  }

  public static Instant time(String runId) {
    return FORMAT.parse(runId, Instant::from);
  }

  public static boolean isRunId(String name) {
    return SHAPE.matcher(name).matches();
  }
}
