package dev.reelhouse.warehouse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Run ids are UTC times to the millisecond, so they sort as text. */
public final class RunIds {
  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern SHAPE = Pattern.compile("\\d{8}T\\d{6}\\.\\d{3}Z");

  private RunIds() {}

  /** Later than every id in the manifest, even when the clock has been set back. */
  public static String next(Manifest manifest, Instant now) {
    Instant time =
        Stream.concat(manifest.current().values().stream(), manifest.previous().values().stream())
            .map(version -> FORMAT.parse(version.runId(), Instant::from).plusMillis(1))
            .reduce(now.truncatedTo(ChronoUnit.MILLIS), (a, b) -> a.isAfter(b) ? a : b);
    return FORMAT.format(time);
  }

  static boolean isRunId(String name) {
    return SHAPE.matcher(name).matches();
  }
}
