package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.parquet.example.data.Group;

/** Gathers each user's list and latest ratings, in one pass that holds no other rating. */
final class KnownUsers {
  private KnownUsers() {}

  /** Events fill the places that a user's ratings leave, as ratings of the given value. */
  static List<KnownUser> read(Snapshot snapshot, double ratingOfEvent) {
    Map<Long, Queue<RatingEvent>> latest =
        latest(snapshot, "ratings", row -> row.getDouble("rating", 0));
    if (snapshot.tables().containsKey("events")) {
      latest(snapshot, "events", row -> row.getDouble("weight", 0) > 0 ? ratingOfEvent : Double.NaN)
          .forEach(
              (userId, events) ->
                  fill(latest.computeIfAbsent(userId, id -> new ArrayDeque<>()), events));
    }
    Map<Long, List<Suggestion>> lists = Fields.lists(snapshot, "user_recs", "userId", "movieId");
    List<KnownUser> users = new ArrayList<>();
    for (long userId : new TreeSet<>(latest.keySet())) {
      List<String> recent =
          requireNonNull(latest.remove(userId)).stream()
              .sorted(RatingEvent.LATEST_FIRST)
              .map(RatingEvent::line)
              .toList();
      users.add(new KnownUser(userId, lists.getOrDefault(userId, List.of()), recent));
    }
    return users;
  }

  /** Without the rows whose value is NaN. */
  private static Map<Long, Queue<RatingEvent>> latest(
      Snapshot snapshot, String table, ToDoubleFunction<Group> value) {
    Map<Long, Queue<RatingEvent>> latest = new HashMap<>();
    snapshot.scan(
        table,
        row -> {
          double rating = value.applyAsDouble(row);
          if (Double.isNaN(rating)) {
            return;
          }
          long userId = row.getLong("userId", 0);
          Queue<RatingEvent> kept =
              latest.computeIfAbsent(
                  userId, id -> new PriorityQueue<>(RatingEvent.LATEST_FIRST.reversed()));
          long time = Math.max(0, new Fields(row).count("timestamp"));
          kept.add(new RatingEvent(userId, row.getLong("movieId", 0), rating, time));
          if (kept.size() > RecentRatings.LENGTH) {
            kept.remove();
          }
        });
    return latest;
  }

  private static void fill(Queue<RatingEvent> ratings, Queue<RatingEvent> events) {
    Set<Long> seen =
        ratings.stream().map(RatingEvent::movieId).collect(Collectors.toCollection(HashSet::new));
    ratings.addAll(
        events.stream()
            .sorted(RatingEvent.LATEST_FIRST)
            .filter(event -> seen.add(event.movieId()))
            .limit(RecentRatings.LENGTH - ratings.size())
            .toList());
  }
}
