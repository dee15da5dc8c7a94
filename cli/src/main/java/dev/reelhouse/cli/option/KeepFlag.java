package dev.reelhouse.cli.option;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of commands that publish tables. */
public final class KeepFlag {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,5})([smhdw])");
  private static final Map<String, Duration> UNITS =
      Map.of(
          "s", Duration.ofSeconds(1),
          "m", Duration.ofMinutes(1),
          "h", Duration.ofHours(1),
          "d", Duration.ofDays(1),
          "w", Duration.ofDays(7));

  @Option(
      names = "--keep",
      order = 82,
      paramLabel = "DURATION",
      description =
          "How long replaced versions of tables are kept for `rollback`: a whole number and"
              + " s, m, h, d or w, such as 36h. The warehouse remembers it. Default: the last value"
              + " given, or 7d")
  @Nullable String keep;

  /** Returns the duration, or null if the option was not given. */
  public @Nullable Duration duration() {
    if (keep == null) {
      return null;
    }
    Matcher given = DURATION.matcher(keep.equals("0") ? "0s" : keep);
    if (!given.matches()) {
      throw new RefusedException(
          Wording.wrongOption(
              "--keep",
              keep,
              "a whole number of up to 5 digits and then s, m, h, d or w, such as 7d"));
    }
    return requireNonNull(UNITS.get(given.group(2))).multipliedBy(Long.parseLong(given.group(1)));
  }

  /** Formats a duration as {@code --keep} accepts it, such as 7d. */
  public static String typed(Duration time) {
    String unit =
        Stream.of("d", "h", "m")
            .filter(name -> time.toSeconds() % requireNonNull(UNITS.get(name)).toSeconds() == 0)
            .findFirst()
            .orElse("s");
    return time.dividedBy(requireNonNull(UNITS.get(unit))) + unit;
  }
}
