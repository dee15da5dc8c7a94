package dev.reelhouse.online.publish;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.publish.UserRows.Entry;
import dev.reelhouse.online.publish.UserRows.Kind;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;

/**
 * Collects each user's recommendations and latest ratings. The rows pass through temporary files,
 * so memory use does not grow with the number of users.
 */
record KnownUsers(Snapshot snapshot, double ratingOfEvent, Set<Long> leftOut) {

  /** The rows held in memory at once, which take about 100 MB of heap. */
  private static final long ROWS_AT_A_TIME = 1_000_000;

  /** Passes the users to the listener in batches, and returns their total number. */
  long read(Consumer<List<KnownUser>> listener) {
    long rowCount =
        Stream.of("ratings", "events", "user_recs")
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
                .flatMap(own -> user(own).stream())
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
      snapshot.scan(
          "events",
          row -> {
            if (row.getDouble("weight", 0) > 0) {
              rows.add(timed(Kind.EVENT, row, ratingOfEvent));
            }
          });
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

  private static Entry timed(Kind kind, Group row, double rating) {
    long time = Math.max(0, new Fields(row).count("timestamp"));
    return new Entry(kind, row.getLong("userId", 0), row.getLong("movieId", 0), rating, time, null);
  }

  /**
   * Builds a user from their rows; empty if they have no ratings or events. Events pad the recent
   * list if there are too few ratings. An account of the site gets only its recommendations, since
   * MongoDB already has its ratings.
   */
  private static Optional<KnownUser> user(List<Entry> rows) {
    Set<Long> seen = new HashSet<>();
    List<String> recent =
        Stream.concat(latest(rows, Kind.RATING).stream(), latest(rows, Kind.EVENT).stream())
            .filter(rating -> seen.add(rating.movieId()))
            .limit(RecentRatings.LENGTH)
            .sorted(RatingEvent.LATEST_FIRST)
            .map(RatingEvent::line)
            .toList();
    List<Suggestion> list =
        rows.stream()
            .filter(row -> row.kind() == Kind.LISTED)
            .sorted(Comparator.comparingLong(Entry::order))
            .map(row -> new Suggestion(row.movieId(), row.value(), row.reason()))
            .toList();
    long userId = rows.get(0).userId();
    return Optional.of(new KnownUser(userId, list, SiteUsers.contains(userId) ? List.of() : recent))
        .filter(user -> !recent.isEmpty());
  }

  private static List<RatingEvent> latest(List<Entry> rows, Kind kind) {
    return rows.stream()
        .filter(row -> row.kind() == kind)
        .map(row -> new RatingEvent(row.userId(), row.movieId(), row.value(), row.order()))
        .sorted(RatingEvent.LATEST_FIRST)
        .limit(RecentRatings.LENGTH)
        .toList();
  }
}
