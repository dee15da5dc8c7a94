package dev.reelhouse.etl.catalogue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Other ids for the rows of a catalogue.
 *
 * @param by what the rows were matched by, for the summary
 * @param movieIds by the rows' positions
 */
record Translation(String by, Map<Long, Long> movieIds) {
  /** From each row's id on another site, and the movieId that links has for each such id. */
  static Translation through(String by, Map<Long, Long> otherIds, Map<Long, Long> links) {
    Map<Long, Long> movieIds = new HashMap<>();
    otherIds.forEach(
        (position, id) ->
            Optional.ofNullable(links.get(id)).ifPresent(movie -> movieIds.put(position, movie)));
    return new Translation(by, movieIds);
  }

  /** Whether it gives most of its rows another id than they have. */
  boolean contradicts(Map<Long, Long> ownIds) {
    return movieIds.entrySet().stream()
                .filter(row -> !row.getValue().equals(ownIds.get(row.getKey())))
                .count()
            * 2
        > movieIds.size();
  }
}
