package dev.reelhouse.benchmarks.accuracy;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scores predictions and lists on the test rows of a fold. */
final class Scores {
  private static final int LENGTH = 10;

  private final Fold fold;
  private final DoubleSummaryStatistics scale;
  private final Map<Long, List<Rating>> known;

  Scores(Fold fold) {
    this.fold = fold;
    this.scale = fold.training().stream().mapToDouble(Rating::value).summaryStatistics();
    this.known = Fold.byUser(fold.training());
  }

  /** Returns the RMSE, given the prediction for each test row by its position. */
  double rmse(IntToDoubleFunction predictions) {
    return Math.sqrt(
        IntStream.range(0, fold.test().size())
            .mapToDouble(
                i -> Math.pow(predictions.applyAsDouble(i) - fold.test().get(i).value(), 2))
            .average()
            .orElseThrow());
  }

  double rmseOfTheMean() {
    return rmse(row -> scale.getAverage());
  }

  /** Returns the mean nDCG@10 of the known users with a test rating in the scale's top quarter. */
  double ndcg(Map<Long, List<Long>> lists) {
    double least = scale.getMin() + 0.75 * (scale.getMax() - scale.getMin());
    return fold.test().stream()
        .filter(rating -> rating.value() >= least && known.containsKey(rating.userId()))
        .collect(
            Collectors.groupingBy(
                Rating::userId, Collectors.mapping(Rating::movieId, Collectors.toSet())))
        .entrySet()
        .stream()
        .mapToDouble(user -> ndcg(lists.getOrDefault(user.getKey(), List.of()), user.getValue()))
        .average()
        .orElse(Double.NaN);
  }

  /** The share of the known users' test rows whose movie is in the list. */
  double hits(Map<Long, List<Long>> lists) {
    return fold.test().stream()
        .filter(rating -> known.containsKey(rating.userId()))
        .mapToInt(r -> lists.getOrDefault(r.userId(), List.of()).contains(r.movieId()) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** For each known user, the most rated movies that they have not rated. */
  Map<Long, List<Long>> mostRated() {
    List<Long> movies =
        fold.training().stream()
            .collect(Collectors.groupingBy(Rating::movieId, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<Long, Long>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    Map<Long, List<Long>> lists = new HashMap<>();
    known.forEach(
        (userId, ratings) -> {
          Set<Long> rated = ratings.stream().map(Rating::movieId).collect(Collectors.toSet());
          lists.put(
              userId, movies.stream().filter(id -> !rated.contains(id)).limit(LENGTH).toList());
        });
    return lists;
  }

  private static double ndcg(List<Long> list, Set<Long> liked) {
    double gain = 0;
    double ideal = 0;
    for (int place = 0; place < LENGTH; place++) {
      gain += place < list.size() && liked.contains(list.get(place)) ? 1 / Math.log(place + 2) : 0;
      ideal += place < liked.size() ? 1 / Math.log(place + 2) : 0;
    }
    return gain / ideal;
  }
}
