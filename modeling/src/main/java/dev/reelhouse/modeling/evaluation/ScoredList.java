package dev.reelhouse.modeling.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;

/**
 * One user's list of ten, with the held-out movies that it is scored against.
 *
 * @param isNew whether the model was fitted to none of their ratings
 * @param liked the held-out movies that they liked, sorted by id
 * @param next their first held-out movie, whatever they thought of it
 */
@SuppressWarnings("ArrayRecordComponent")
record ScoredList(long userId, boolean isNew, long[] listed, long[] liked, long next)
    implements Serializable {
  /** The conventional list length, as in nDCG@10. */
  static final int LENGTH = 10;

  boolean likedAny() {
    return liked.length > 0;
  }

  /** The normalised discounted cumulative gain. */
  double ndcg() {
    double gain = 0;
    double idealGain = 0;
    for (int place = 0; place < LENGTH; place++) {
      double discount = Math.log(2) / Math.log(place + 2);
      idealGain += place < liked.length ? discount : 0;
      gain += place < listed.length && isLiked(listed[place]) ? discount : 0;
    }
    return gain / idealGain;
  }

  double recall() {
    return (double) Arrays.stream(listed).filter(this::isLiked).count() / liked.length;
  }

  double hit() {
    return Arrays.stream(listed).anyMatch(movieId -> movieId == next) ? 1 : 0;
  }

  /** The mean of a value of each listed movie. */
  double meanOverMovies(LongToDoubleFunction value) {
    return Arrays.stream(listed).mapToDouble(value).average().orElse(Double.NaN);
  }

  /** The mean Jaccard distance of two listed movies' genres. NaN unless two have genres. */
  double diversity(LongFunction<Set<String>> genres) {
    List<Set<String>> sets =
        Arrays.stream(listed).mapToObj(genres).filter(set -> !set.isEmpty()).toList();
    double sum = 0;
    for (int a = 0; a < sets.size(); a++) {
      for (int b = 0; b < a; b++) {
        double shared = sets.get(a).stream().filter(sets.get(b)::contains).count();
        sum += 1 - shared / (sets.get(a).size() + sets.get(b).size() - shared);
      }
    }
    return sum / (sets.size() * (sets.size() - 1) / 2.0);
  }

  private boolean isLiked(long movieId) {
    return Arrays.binarySearch(liked, movieId) >= 0;
  }
}
