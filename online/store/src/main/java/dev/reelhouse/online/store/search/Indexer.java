package dev.reelhouse.online.store.search;

import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.mongo.RetaggedMovies;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Keeps an edition's search index consistent with MongoDB. Any number of processes may do so at
 * once, and any may be killed: all write the same documents, and each rereads the tags after
 * writing, in case it has overwritten newer ones.
 */
public record Indexer(Mongo mongo, SearchIndex index) {
  private static final int BATCH = 1000;
  private static final int MOST_SITE_TAGS = 200;

  /** Writes an edition's whole index, and returns the site's tags that it wrote, by movie. */
  public Map<Long, List<String>> write(Edition edition, Collection<Movie> movies) {
    index.prepare(edition);
    Map<Long, List<String>> siteTags = mongo.tags().byMovie();
    List<Movie> all = List.copyOf(movies);
    for (int from = 0; from < all.size(); from += BATCH) {
      index.add(edition, all.subList(from, Math.min(all.size(), from + BATCH)), siteTags);
    }
    index.open(edition, all.size());
    return siteTags;
  }

  /** Queues for indexing the movies whose site tags differ from those that were written. */
  public void noteChangesSince(Map<Long, List<String>> written) {
    noteChanges(written, mongo.tags().byMovie());
  }

  /**
   * Rebuilds the served index if it is missing or incomplete, or has other field definitions.
   * Returns whether it did.
   */
  public boolean mend(Edition edition, Collection<Movie> movies) {
    boolean rebuild = !index.isComplete(edition, movies.size()) && isServed(edition);
    if (rebuild) {
      noteChangesSince(write(edition, movies));
    }
    if (!index.hasAlias(edition) && isServed(edition)) {
      index.pointAliasAt(edition);
    }
    return rebuild;
  }

  /** Indexes a batch of the movies whose tags have changed. A failure leaves them in the queue. */
  public void writeRetagged(Edition edition, LongFunction<Optional<Movie>> catalogue) {
    RetaggedMovies retagged = mongo.editions().retagged();
    List<RetaggedMovies.Entry> entries = retagged.first(BATCH);
    if (entries.isEmpty() || !isServed(edition)) {
      return;
    }
    List<Movie> movies =
        entries.stream()
            .map(RetaggedMovies.Entry::movieId)
            .distinct()
            .flatMap(id -> catalogue.apply(id).stream())
            .toList();
    Map<Long, List<String>> written = siteTags(movies);
    if (!movies.isEmpty()) {
      index.add(edition, movies, written);
    }
    noteChanges(written, siteTags(movies));
    // Earlier indexes get no changes, so they would keep the tags of a deleted account.
    index.drop(version -> version.compareTo(edition.version()) < 0);
    retagged.remove(entries);
  }

  private boolean isServed(Edition edition) {
    return mongo.editions().current().filter(edition::equals).isPresent();
  }

  private Map<Long, List<String>> siteTags(List<Movie> movies) {
    return movies.stream()
        .map(Movie::movieId)
        .collect(Collectors.toMap(id -> id, id -> mongo.tags().of(id, MOST_SITE_TAGS)));
  }

  private void noteChanges(Map<Long, List<String>> before, Map<Long, List<String>> after) {
    Set<Long> changed = new HashSet<>(before.keySet());
    changed.addAll(after.keySet());
    changed.removeIf(
        id ->
            Set.copyOf(before.getOrDefault(id, List.of()))
                .equals(Set.copyOf(after.getOrDefault(id, List.of()))));
    mongo.editions().retagged().add(changed);
  }
}
