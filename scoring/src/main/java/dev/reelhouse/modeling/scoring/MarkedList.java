package dev.reelhouse.modeling.scoring;

import java.util.List;
import java.util.Set;

/**
 * A user's list, as {@code user_recs} holds it.
 *
 * @param explored the movies that have their place from the {@link Exploration}
 */
public record MarkedList(List<Suggestion> entries, Set<Long> explored) {
  public static MarkedList unmarked(List<Suggestion> entries) {
    return new MarkedList(entries, Set.of());
  }

  /** Returns the first {@code count} places. */
  public MarkedList first(int count) {
    return new MarkedList(entries.stream().limit(count).toList(), explored);
  }
}
