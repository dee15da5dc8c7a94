package dev.reelhouse.etl.check;

import dev.reelhouse.etl.clean.IdNumbers;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.warehouse.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The stored movies' titles, used to check that a new catalogue's ids mean the same movies. */
final class StoredTitles {
  /** The fewest changed movies that count as a contradiction; fewer are taken for corrections. */
  private static final int FEWEST_CHANGES = 3;

  private final Map<Long, String> stored = new HashMap<>();

  StoredTitles(StoredTables tables) {
    tables
        .read(Table.MOVIES)
        .select(Field.MOVIE_ID.column(), Field.TITLE.column())
        .collectAsList()
        .forEach(row -> stored.put(row.getLong(0), row.getString(1)));
  }

  Set<Long> ids() {
    return stored.keySet();
  }

  /** Says how the catalogue contradicts the stored one, if most of its rows do. */
  Optional<String> contradiction(Map<Long, String> titles) {
    return retitled(titles).or(() -> renumbered(titles));
  }

  private Optional<String> retitled(Map<Long, String> titles) {
    List<Long> known = titles.keySet().stream().filter(stored::containsKey).sorted().toList();
    List<Long> changed =
        known.stream()
            .filter(
                id ->
                    !isId(stored.getOrDefault(id, ""), id)
                        && !isId(titles.getOrDefault(id, ""), id))
            .filter(id -> !areAlike(stored.getOrDefault(id, ""), titles.getOrDefault(id, "")))
            .toList();
    if (!areMost(changed.size(), known.size())) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%,d of the %,d stored movies with its ids get another title, such as %s for %s",
            changed.size(),
            known.size(),
            Wording.quote(titles.getOrDefault(changed.get(0), "")),
            Wording.quote(stored.getOrDefault(changed.get(0), ""))));
  }

  private Optional<String> renumbered(Map<Long, String> titles) {
    Set<Set<String>> storedWords = new HashSet<>();
    stored.values().forEach(title -> storedWords.add(words(title)));
    long moved =
        titles.entrySet().stream()
            .filter(movie -> !stored.containsKey(movie.getKey()))
            .filter(movie -> storedWords.contains(words(movie.getValue())))
            .count();
    return areMost(moved, titles.size())
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%,d of its %,d titles are stored under other ids",
                moved,
                titles.size()))
        : Optional.empty();
  }

  private static boolean areMost(long some, long all) {
    return some >= FEWEST_CHANGES && some * 2 > all;
  }

  /** Whether most words of the shorter title are in the other. */
  private static boolean areAlike(String one, String other) {
    Set<String> first = words(one);
    Set<String> second = words(other);
    return first.equals(second)
        || first.stream().filter(second::contains).count() * 2
            > Math.min(first.size(), second.size());
  }

  /** Returns a title's words without the year, so "Matrix, The (1999)" equals "The Matrix". */
  private static Set<String> words(String title) {
    return Set.copyOf(CellText.words(title.replaceAll("\\(\\d{4}\\)", "")));
  }

  /** Whether a title is only the movie's own id, as where a catalogue has no titles. */
  static boolean isId(String title, long movieId) {
    return Numbers.digits(title) == movieId || IdNumbers.firstNumber(title) == movieId;
  }
}
