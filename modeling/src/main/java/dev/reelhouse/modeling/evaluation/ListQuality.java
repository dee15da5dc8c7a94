package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Suggestion;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Sums over users of how well their lists of ten hold the movies that they went on to like.
 *
 * @param listed every movie that is in some list
 */
public record ListQuality(long users, double ndcgSum, double recallSum, Ids listed)
    implements Serializable {

  /** The 10 of nDCG@10, as is usual. */
  public static final int LENGTH = 10;

  static final ListQuality NONE = new ListQuality(0, 0, 0, Ids.of());

  /** Takes each user's list, and their relevant movies: at least one, in rising order. */
  static ListQuality of(List<List<Suggestion>> lists, List<long[]> relevant) {
    double ndcgSum = 0;
    double recallSum = 0;
    for (int user = 0; user < lists.size(); user++) {
      List<Suggestion> list = lists.get(user);
      long[] liked = relevant.get(user);
      double gain = 0;
      double idealGain = 0;
      for (int place = 0; place < LENGTH; place++) {
        double discount = Math.log(2) / Math.log(place + 2);
        idealGain += place < liked.length ? discount : 0;
        if (place < list.size() && Arrays.binarySearch(liked, list.get(place).movieId()) >= 0) {
          gain += discount;
          recallSum += 1.0 / liked.length;
        }
      }
      ndcgSum += gain / idealGain;
    }
    long[] listed = lists.stream().flatMap(List::stream).mapToLong(Suggestion::movieId).toArray();
    return new ListQuality(lists.size(), ndcgSum, recallSum, Ids.of(listed));
  }

  ListQuality plus(ListQuality other) {
    return new ListQuality(
        users + other.users,
        ndcgSum + other.ndcgSum,
        recallSum + other.recallSum,
        listed.with(other.listed.toArray()));
  }

  /** The mean normalised discounted cumulative gain. */
  public double ndcg() {
    return ndcgSum / users;
  }

  /** The mean share of a user's relevant movies that is in the list. */
  public double recall() {
    return recallSum / users;
  }

  /** The share of so many candidates that is in some list. */
  public double coverage(int candidates) {
    return (double) listed.size() / candidates;
  }
}
