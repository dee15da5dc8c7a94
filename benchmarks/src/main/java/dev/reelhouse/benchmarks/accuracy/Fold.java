package dev.reelhouse.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** The rows that Reelhouse is trained on, and those that it is scored on. */
record Fold(List<Rating> training, List<Rating> test) {
  /** The size above which a tenth is held out instead of a fifth, as in published results. */
  private static final int LARGE = 500_000;

  private static final Comparator<Rating> BY_TIME =
      Comparator.comparingLong(Rating::time)
          .thenComparingLong(Rating::userId)
          .thenComparingLong(Rating::movieId);

  /** Holds out every fifth row of the file, or every tenth of a large one. */
  static Fold ofRows(List<Rating> all) {
    int every = all.size() > LARGE ? 10 : 5;
    Fold fold = empty();
    for (int row = 0; row < all.size(); row++) {
      ((row + 1) % every == 0 ? fold.test : fold.training).add(all.get(row));
    }
    return fold;
  }

  /** Holds out the latest two fifths of all ratings, as the default split does. */
  static Fold ofTime(List<Rating> all) {
    return empty().cut(all, BY_TIME, size -> (int) (size * 3L / 5));
  }

  /** Holds out each user's latest fifth, as {@code --split user-time --train-ratio 0.8} does. */
  static Fold ofUsers(List<Rating> all) {
    Fold fold = empty();
    byUser(all).values().forEach(own -> fold.cut(own, BY_TIME, size -> size * 4 / 5));
    return fold;
  }

  /** Holds out each user's latest rating, as {@code --split last} does. */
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
