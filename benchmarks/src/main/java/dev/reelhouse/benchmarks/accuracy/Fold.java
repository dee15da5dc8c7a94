package dev.reelhouse.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Which rows the product gets, and which it is scored on. */
record Fold(List<Rating> training, List<Rating> test) {
  /** Above so many rows, published figures hold out a tenth. */
  private static final int LARGE = 500_000;

  private static final Comparator<Rating> BY_TIME =
      Comparator.comparingLong(Rating::time)
          .thenComparingLong(Rating::userId)
          .thenComparingLong(Rating::movieId);

  /** Every fifth row of the file, or of a large one every tenth. */
  static Fold ofRows(List<Rating> all) {
    int every = all.size() > LARGE ? 10 : 5;
    Fold fold = empty();
    for (int row = 0; row < all.size(); row++) {
      ((row + 1) % every == 0 ? fold.test : fold.training).add(all.get(row));
    }
    return fold;
  }

  /** The latest two fifths of all. */
  static Fold ofTime(List<Rating> all) {
    return empty().cut(all, BY_TIME, size -> (int) (size * 3L / 5));
  }

  /** Each user's latest fifth. */
  static Fold ofUsers(List<Rating> all) {
    Fold fold = empty();
    byUser(all).values().forEach(own -> fold.cut(own, BY_TIME, size -> size * 4 / 5));
    return fold;
  }

  /** Each user's latest rating. */
  static Fold ofLast(List<Rating> all) {
    Comparator<Rating> order =
        Comparator.comparingLong(Rating::time).thenComparingLong(Rating::crc);
    Fold fold = empty();
    byUser(all).values().forEach(own -> fold.cut(own, order, size -> size - 1));
    return fold;
  }

  static Map<Long, List<Rating>> byUser(List<Rating> ratings) {
    return ratings.stream()
        .collect(Collectors.groupingBy(Rating::userId, TreeMap::new, Collectors.toList()));
  }

  private static Fold empty() {
    return new Fold(new ArrayList<>(), new ArrayList<>());
  }

  private Fold cut(List<Rating> rows, Comparator<Rating> order, IntUnaryOperator trained) {
    List<Rating> sorted = rows.stream().sorted(order).toList();
    int cut = trained.applyAsInt(sorted.size());
    training.addAll(sorted.subList(0, cut));
    test.addAll(sorted.subList(cut, sorted.size()));
    return this;
  }
}
