package dev.reelhouse.cli.project;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Keeps an earlier day's partition from replacing a later day's movies and users. Their rows have
 * no time, so an append lets the last one loaded win.
 */
public final class DayOrder {
  private static final Pattern DATE = Pattern.compile("(?:^| )--date[= ](\\d{4}-\\d\\d-\\d\\d)");
  private static final List<String> UNTIMED =
      List.of("movies", "users", "links", "movie_attributes", "user_attributes");

  private DayOrder() {}

  /** Whether the command loads one day, and may load any table that it finds there. */
  public static boolean concerns(Invocation invocation) {
    return invocation.options().stream().anyMatch(given -> given.is("--date"))
        && invocation.options().stream()
            .noneMatch(given -> given.is("--table", "--from-table", "--query"));
  }

  /** Refuses the command's day if one of those tables was last changed by a later day. */
  public static void require(Invocation invocation, Snapshot published) {
    String day = dayIn(String.join(" ", invocation.arguments())).orElse("");
    Map<String, String> days = daysByRun(published);
    for (String table : UNTIMED) {
      TableVersion version = published.tables().get(table);
      String from = version == null || version.rowCount() == 0 ? null : days.get(version.runId());
      if (from != null && from.compareTo(day) > 0) {
        throw new RefusedException(
            "Cannot load all of %s: the table %s is from %s, and older rows would replace its own. Give --table events or --table ratings."
                .formatted(day, table, from));
      }
    }
  }

  private static Map<String, String> daysByRun(Snapshot published) {
    Map<String, String> days = new HashMap<>();
    if (published.tables().containsKey("runs")) {
      published.scan(
          "runs",
          run -> {
            if (run.getFieldRepetitionCount("options") > 0) {
              dayIn(run.getString("options", 0))
                  .ifPresent(day -> days.put(run.getString("runId", 0), day));
            }
          });
    }
    return days;
  }

  private static Optional<String> dayIn(String options) {
    return DATE.matcher(options).results().map(found -> found.group(1)).findFirst();
  }
}
