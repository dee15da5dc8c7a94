package dev.reelhouse.warehouse.kinds;

import static org.apache.spark.sql.functions.expr;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Decides what each kind of event means, and stages {@code event_kinds}. A meaning comes from
 * {@code --event-kinds}, else from that option of an earlier command, else from the common words.
 * If all events are of one unknown kind, they show interest. Any other kind is refused.
 */
public final class KindsTable {
  /** The number of unknown kinds that a refusal lists. */
  private static final int MOST_NAMED = 20;

  /** The number of a kind's events, and the mean of their weights above 0. */
  private record Tally(long events, double meanWeight) {}

  private KindsTable() {}

  /** Stages and audits the table, unless no event has ever had a kind, and returns its rows. */
  public static EventKinds stage(Draft draft, Map<String, Meaning> given) {
    Map<String, Tally> tallies = new TreeMap<>();
    if (draft.rowCount("events") > 0) {
      draft
          .read("events")
          .groupBy(expr("coalesce(kind, '')"))
          .agg(expr("count(*)"), expr("coalesce(avg(nullif(weight, 0)), 0)"))
          .collectAsList()
          .forEach(
              row -> tallies.put(row.getString(0), new Tally(row.getLong(1), row.getDouble(2))));
    }
    EventKinds stored = EventKinds.of(draft.snapshot());
    EventKinds kinds = decide(tallies, given, stored);
    if (!kinds.equals(stored)) {
      List<Row> rows = new ArrayList<>();
      kinds
          .byName()
          .forEach(
              (name, kind) ->
                  rows.add(
                      RowFactory.create(
                          name.equals(EventKinds.NO_KIND) ? null : name,
                          kind.strength(),
                          kind.excludes(),
                          kind.given(),
                          kind.eventCount(),
                          kind.meanWeight())));
      draft.stage(EventKinds.TABLE, rows);
      draft.audit();
    }
    return kinds;
  }

  /** Returns how a load would take events with these counts by kind, or refuses as it would. */
  public static EventKinds preview(
      Map<String, Long> counts, Map<String, Meaning> given, Snapshot published) {
    Map<String, Tally> tallies = new TreeMap<>();
    counts.forEach((kind, events) -> tallies.put(kind, new Tally(events, 1)));
    return decide(tallies, given, EventKinds.of(published));
  }

  private static EventKinds decide(
      Map<String, Tally> tallies, Map<String, Meaning> given, EventKinds stored) {
    if (tallies.keySet().equals(Set.of(EventKinds.NO_KIND))) {
      if (!given.isEmpty()) {
        throw new RefusedException(
            "Cannot use --event-kinds: no event has a kind. Load the events again with --map kind=COLUMN, or leave the option out.");
      }
      tallies.clear();
    }
    Map<String, Meaning> chosen = new TreeMap<>();
    stored
        .byName()
        .forEach(
            (name, kind) -> {
              // A new option drops the earlier entries that match no event, since they may be
              // typing errors.
              if (kind.given() && (given.isEmpty() || tallies.containsKey(name))) {
                chosen.put(name, new Meaning(kind.strength(), kind.excludes()));
              }
            });
    chosen.putAll(given);
    chosen.keySet().forEach(name -> tallies.putIfAbsent(name, new Tally(0, 0)));
    Map<String, EventKinds.Kind> kinds = new TreeMap<>();
    List<String> unknown = new ArrayList<>();
    tallies.forEach(
        (name, tally) ->
            Optional.ofNullable(chosen.get(name))
                .or(() -> Meaning.ofCommonWord(name))
                .or(
                    () ->
                        Optional.of(Meaning.INTEREST)
                            .filter(any -> name.equals(EventKinds.NO_KIND) || tallies.size() == 1))
                .ifPresentOrElse(
                    meaning ->
                        kinds.put(
                            name,
                            new EventKinds.Kind(
                                meaning.strength(),
                                meaning.excludes(),
                                chosen.containsKey(name),
                                tally.events(),
                                tally.meanWeight())),
                    () -> unknown.add(name)));
    if (!unknown.isEmpty()) {
      throw refusal(unknown);
    }
    return new EventKinds(kinds);
  }

  private static RefusedException refusal(List<String> unknown) {
    List<String> named = unknown.stream().limit(MOST_NAMED).map(Wording::shorten).toList();
    String option = named.stream().map(kind -> kind + "=ignore").collect(Collectors.joining(","));
    return new RefusedException(
        "Cannot tell whether events of the kind%s %s%s show interest. Give --event-kinds %s, and write a strength such as 1 for a kind that does, or exclude for one that means \"never list this\"."
            .formatted(
                named.size() == 1 ? "" : "s",
                named.stream().map(Wording::quote).collect(Collectors.joining(", ")),
                unknown.size() > named.size()
                    ? " and " + (unknown.size() - named.size()) + " more"
                    : "",
                option.matches("[\\w=,.-]+") ? option : "'" + option.replace("'", "'\\''") + "'"));
  }
}
