package dev.reelhouse.online.publish;

import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The tags that users other than the site's accounts have given. An edition holds only these. The
 * site's tags stay in their own collection, so that deleting an account removes them.
 */
final class DataSetTags {
  /** The prefix of a tag among the traits of movie_vectors. */
  private static final String TRAIT = "tag:";

  private final Map<Long, Set<String>> byMovie = new HashMap<>();

  DataSetTags(Snapshot snapshot) {
    snapshot.scan(
        "tags",
        row -> {
          if (!SiteUsers.contains(new Fields(row).count("userId"))) {
            byMovie
                .computeIfAbsent(row.getLong("movieId", 0), id -> new HashSet<>())
                .add(Movie.tagKey(row.getString("tag", 0)));
          }
        });
  }

  boolean contains(long movieId, String tag) {
    return byMovie.getOrDefault(movieId, Set.of()).contains(Movie.tagKey(tag));
  }

  /** A movie's traits, without the tags that only the site's accounts have given it. */
  List<String> keepIn(long movieId, List<String> traits) {
    return traits.stream()
        .filter(
            trait -> !trait.startsWith(TRAIT) || contains(movieId, trait.substring(TRAIT.length())))
        .toList();
  }
}
