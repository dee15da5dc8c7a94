package dev.reelhouse.warehouse;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.parquet.example.data.Group;
import org.jspecify.annotations.Nullable;

/** What each kind of event means, as the table {@code event_kinds} holds it. */
public record EventKinds(Map<String, Kind> byName) implements Serializable {
  public static final String TABLE = "event_kinds";

  /** The name under which the events with no kind are listed. */
  public static final String NO_KIND = "";

  /** The {@link #amount} of an event that keeps its movie out of its user's lists. */
  public static final float EXCLUDES = -1;

  /** Keeps the sums and powers of amounts within the range of a float. */
  private static final double MOST_AMOUNT = 1e15;

  /**
   * One kind of event.
   *
   * @param strength how much interest such an event shows; 0 if it is ignored or excludes
   * @param given whether {@code --event-kinds} gave the meaning
   * @param meanWeight the mean of its events' weights above 0, or 0 if there is none
   */
  public record Kind(
      double strength, boolean excludes, boolean given, long eventCount, double meanWeight)
      implements Serializable {
    /** Returns the meaning as {@code --event-kinds} takes it. */
    public String meaning() {
      if (excludes) {
        return "exclude";
      }
      return strength == 0 ? "ignore" : Wording.plain(strength);
    }
  }

  /** Reads the kinds. There are none if no event has a kind. */
  public static EventKinds of(Snapshot snapshot) {
    Map<String, Kind> kinds = new TreeMap<>();
    if (snapshot.tables().containsKey(TABLE)) {
      snapshot.scan(
          TABLE,
          row ->
              kinds.put(
                  nameIn(row),
                  new Kind(
                      row.getDouble("strength", 0),
                      row.getBoolean("excludes", 0),
                      row.getBoolean("given", 0),
                      row.getLong("eventCount", 0),
                      row.getDouble("meanWeight", 0))));
    }
    return new EventKinds(kinds);
  }

  /** Returns the {@link #amount} of a stored event. */
  public float amountOf(Group event) {
    return amount(nameIn(event), event.getDouble("weight", 0));
  }

  /**
   * Returns how much interest one event shows: 0 for none, or {@link #EXCLUDES}. It is the kind's
   * strength times the event's weight relative to the kind's mean, so that minutes of a play can be
   * added to a like. The view {@code interpreted_events} tells the same three cases apart in SQL.
   */
  public float amount(@Nullable String kind, double weight) {
    Kind meant = byName.get(kind == null ? NO_KIND : kind);
    if (meant != null && meant.excludes()) {
      return EXCLUDES;
    }
    double amount = weight;
    if (meant != null) {
      amount = meant.strength() * (meant.meanWeight() == 0 ? 1 : weight / meant.meanWeight());
    }
    return amount > 0 ? (float) Math.max(1 / MOST_AMOUNT, Math.min(MOST_AMOUNT, amount)) : 0;
  }

  /**
   * Says how each kind is taken, such as "play=1 (12,000 events), dislike=exclude (300 events)".
   */
  public String describe() {
    return byName.entrySet().stream()
        .filter(kind -> kind.getValue().eventCount() > 0)
        .sorted(Comparator.comparingLong(kind -> -kind.getValue().eventCount()))
        .map(
            kind ->
                "%s=%s (%s)"
                    .formatted(
                        kind.getKey().equals(NO_KIND) ? "(none)" : Wording.shorten(kind.getKey()),
                        kind.getValue().meaning(),
                        Wording.count(kind.getValue().eventCount(), "event")))
        .collect(
            Collectors.joining(
                ", ", "Kinds of event: ", ". --event-kinds changes what they mean."));
  }

  private static String nameIn(Group row) {
    return row.getFieldRepetitionCount("kind") == 0 ? NO_KIND : row.getString("kind", 0);
  }
}
