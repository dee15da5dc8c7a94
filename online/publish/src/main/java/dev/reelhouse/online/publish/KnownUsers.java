package dev.reelhouse.online.publish;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Interactions;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.publish.UserRows.Entry;
import dev.reelhouse.online.publish.UserRows.Kind;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;

/**
 * Collects each user's recommendations, latest ratings and restriction. The rows pass through
 * temporary files, so memory use does not grow with the number of users.
 */
record KnownUsers(Snapshot snapshot, double ratingOfEvent, Set<Long> leftOut) {

  /** The rows held in memory at once, which take about 100 MB of heap. */
  private static final long ROWS_AT_A_TIME = 1_000_000;

  /** Passes the users to the listener in batches, and returns their total number. */
  long read(Consumer<List<KnownUser>> listener) {
    long rowCount =
        Stream.of("ratings", "events", "user_recs", Eligibility.USERS)
            .filter(snapshot.tables()::containsKey)
            .mapToLong(table -> snapshot.version(table).rowCount())
            .sum();
    int parts = (int) (1 + rowCount / ROWS_AT_A_TIME);
    try (UserRows rows = new UserRows(parts)) {
      scan(rows);
      long count = 0;
      for (int part = 0; part < parts; part++) {
        List<KnownUser> users =
            rows.read(part).values().stream()
                .map(this::user)
                .filter(user -> !leftOut.contains(user.userId()))
                .toList();
        listener.accept(users);
        count += users.size();
      }
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void scan(UserRows rows) {
    snapshot.scan("ratings", row -> rows.add(timed(Kind.RATING, row, row.getDouble("rating", 0))));
    if (snapshot.tables().containsKey("events")) {
      EventKinds kinds = EventKinds.of(snapshot);
      snapshot.scan(
          "events",
          row -> {
            float amount = kinds.amountOf(row);
            if (amount != 0) {
              rows.add(timed(Kind.EVENT, row, amount));
            }
          });
    }
    if (snapshot.tables().containsKey(Eligibility.USERS)) {
      snapshot.scan(
          Eligibility.USERS,
          row ->
              rows.add(
                  new Entry(
                      Kind.GROUP,
                      row.getLong("userId", 0),
                      0,
                      0,
                      row.getInteger("userGroup", 0),
                      null)));
    }
    snapshot.scan(
        "user_recs",
        row ->
            rows.add(
                new Entry(
                    Kind.LISTED,
                    row.getLong("userId", 0),
                    row.getLong("movieId", 0),
                    row.getDouble("score", 0),
                    row.getInteger("place", 0),
                    new Fields(row).bigint("becauseMovieId"))));
  }

  private static Entry timed(Kind kind, Group row, double value) {
    long time = Math.max(0, new Fields(row).count("timestamp"));
    return new Entry(kind, row.getLong("userId", 0), row.getLong("movieId", 0), value, time, null);
  }

  /**
   * Builds a user from their rows. An account of the site gets no recent ratings, since MongoDB
   * already has them.
   */
  private KnownUser user(List<Entry> rows) {
    long userId = rows.get(0).userId();
    History played =
        Interactions.of(
            History.blank(userId, 0),
            only(rows, Kind.EVENT)
                .map(row -> new Interactions.Event(row.movieId(), (float) row.value(), row.order()))
                .toList(),
            ratingOfEvent);
    int group =
        only(rows, Kind.GROUP)
            .map(row -> (int) row.order())
            .findAny()
            .orElse(Eligibility.UNKNOWN_USERS);
    Restriction restriction = played.restriction().inGroup(group);
    Map<Long, RatingEvent> history = history(rows, played);
    // Events and their meanings may have been loaded since the list was made.
    List<Suggestion> list =
        only(rows, Kind.LISTED)
            .filter(row -> !restriction.excludes(row.movieId()))
            .sorted(Comparator.comparingLong(Entry::order))
            .map(
                row ->
                    new Suggestion(
                        row.movieId(),
                        row.value(),
                        history.containsKey(row.reason()) ? row.reason() : null))
            .toList();
    List<String> recent =
        history.values().stream()
            .limit(SiteUsers.contains(userId) ? 0 : RecentRatings.LENGTH)
            .sorted(RatingEvent.LATEST_FIRST)
            .map(RatingEvent::line)
            .toList();
    return new KnownUser(userId, list, recent).with(restriction);
  }

  /**
   * Returns a user's ratings by movie, followed by the movies in which only their events show
   * interest. Each part has the latest first, and no excluded movie.
   */
  private Map<Long, RatingEvent> history(List<Entry> rows, History played) {
    long userId = played.userId();
    Stream<RatingEvent> ratings =
        only(rows, Kind.RATING)
            .filter(row -> !played.restriction().excludes(row.movieId()))
            .map(row -> new RatingEvent(userId, row.movieId(), row.value(), row.order()));
    Stream<RatingEvent> events =
        IntStream.range(0, played.size())
            .mapToObj(
                j ->
                    new RatingEvent(
                        userId, played.movieIds()[j], ratingOfEvent, played.times()[j]));
    Map<Long, RatingEvent> history = new LinkedHashMap<>();
    Stream.concat(ratings.sorted(RatingEvent.LATEST_FIRST), events.sorted(RatingEvent.LATEST_FIRST))
        .forEachOrdered(rating -> history.putIfAbsent(rating.movieId(), rating));
    return history;
  }

  private static Stream<Entry> only(List<Entry> rows, Kind kind) {
    return rows.stream().filter(row -> row.kind() == kind);
  }
}
