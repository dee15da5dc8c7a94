package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;

/** Gathers each user's list and latest ratings, in one pass that holds no other rating. */
final class KnownUsers {
  private KnownUsers() {}

  static List<KnownUser> read(Snapshot snapshot) {
    Map<Long, Queue<RatingEvent>> latest = new HashMap<>();
    snapshot.scan(
        "ratings",
        row -> {
          long userId = row.getLong("userId", 0);
          Queue<RatingEvent> kept =
              latest.computeIfAbsent(
                  userId, id -> new PriorityQueue<>(RatingEvent.LATEST_FIRST.reversed()));
          long time = Math.max(0, new Fields(row).count("timestamp"));
          kept.add(
              new RatingEvent(userId, row.getLong("movieId", 0), row.getDouble("rating", 0), time));
          if (kept.size() > RecentRatings.LENGTH) {
            kept.remove();
          }
        });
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
}
