package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The lists of all users, or of a sample where those would not fit a small heap. A hash of the id
 * chooses the users, so two samples of the same share have the same ones. Explored places are left
 * out, since no model chose them.
 */
final class ListSample {
  /** The expected number of places in a sample at most. Each takes about 100 bytes. */
  private static final double MOST_PLACES = 500_000;

  private final double share;
  private final Map<Long, UserList> lists = new HashMap<>();

  private static final class UserList {
    private final Set<Long> movies = new HashSet<>();
    private int firstPlace = Integer.MAX_VALUE;
    private long firstMovie;
  }

  ListSample(double share) {
    this.share = share;
  }

  /** Returns an empty sample with the share of users that suits both versions of user_recs. */
  static ListSample suiting(Snapshot one, Snapshot other) {
    long places =
        Stream.of(one, other)
            .flatMap(tables -> Stream.ofNullable(tables.tables().get(ListPlace.TABLE)))
            .mapToLong(TableVersion::rowCount)
            .max()
            .orElse(0);
    return new ListSample(Math.min(1, MOST_PLACES / places));
  }

  /** Adds a place if its user is in the sample. Places may come in any order. */
  void add(ListPlace place) {
    if (place.explored() || new SplittableRandom(place.userId()).nextDouble() >= share) {
      return;
    }
    UserList list = lists.computeIfAbsent(place.userId(), first -> new UserList());
    list.movies.add(place.movieId());
    if (place.place() < list.firstPlace) {
      list.firstPlace = place.place();
      list.firstMovie = place.movieId();
    }
  }

  /** Compares these lists with the same users' lists in other tables. */
  ListChange changeSince(Snapshot before) {
    ListSample old = new ListSample(share);
    ListPlace.each(before, old::add);
    return changeSince(old);
  }

  ListChange changeSince(ListSample before) {
    long users = 0;
    long places = 0;
    long newPlaces = 0;
    long newFirsts = 0;
    for (Map.Entry<Long, UserList> user : lists.entrySet()) {
      UserList now = user.getValue();
      UserList old = before.lists.get(user.getKey());
      if (old != null) {
        users++;
        places += now.movies.size();
        newPlaces += now.movies.stream().filter(movie -> !old.movies.contains(movie)).count();
        newFirsts += now.firstMovie == old.firstMovie ? 0 : 1;
      }
    }
    return new ListChange(users, places, newPlaces, newFirsts, share < 1);
  }
}
