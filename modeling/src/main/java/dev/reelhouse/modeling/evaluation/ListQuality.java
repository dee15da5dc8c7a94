package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The top-10 metrics of users' lists, each with a 95% interval.
 *
 * <ul>
 *   <li>nDCG and recall are means over the users who liked a held-out movie, that is, rated it in
 *       the top quarter of the scale.
 *   <li>The hit rate is the share of users whose first held-out movie is listed, liked or not.
 *   <li>Coverage is the share of training movies that are in some list.
 *   <li>Novelty is the mean of −log₂ of a listed movie's share of the users: 1 for a movie that
 *       half of them have rated.
 *   <li>Diversity is the mean Jaccard distance between two listed movies' genres. It is absent
 *       without genres.
 * </ul>
 */
public final class ListQuality {
  private final List<ScoredList> users;

  ListQuality(List<ScoredList> users) {
    this.users = users.stream().sorted(Comparator.comparingLong(ScoredList::userId)).toList();
  }

  /** Returns the quality for only the new users, or for only the known ones. */
  public ListQuality ofUsers(boolean isNew) {
    return new ListQuality(users.stream().filter(user -> user.isNew() == isNew).toList());
  }

  /** Returns the mean nDCG@10; empty if no user liked a held-out movie. */
  public Optional<Estimate> ndcg() {
    return Estimate.ofMean(ndcgByUser());
  }

  /** Returns every metric that is defined for these users, by its name in model_metrics. */
  public Map<String, Estimate> metrics(RatingMatrix known, Traits movies) {
    double everyone = known.userCount();
    LongToDoubleFunction bits =
        id -> Math.log(everyone / known.movieCounts()[known.movieIds().indexOf(id)]) / Math.log(2);
    Map<Long, Set<String>> genres = new HashMap<>();
    LongFunction<Set<String>> genresOf =
        id -> genres.computeIfAbsent(id, first -> genres(movies.of(first)));
    Map<String, Estimate> metrics = new LinkedHashMap<>();
    ndcg().ifPresent(value -> metrics.put("ndcg@10", value));
    mean(user -> user.likedAny() ? user.recall() : Double.NaN)
        .ifPresent(value -> metrics.put("recall@10", value));
    mean(ScoredList::hit).ifPresent(value -> metrics.put("hit@10", value));
    if (!users.isEmpty()) {
      metrics.put("coverage@10", coverage(known.movieIds().size()));
    }
    mean(user -> user.meanOverMovies(bits)).ifPresent(value -> metrics.put("novelty@10", value));
    mean(user -> user.diversity(genresOf)).ifPresent(value -> metrics.put("diversity@10", value));
    return metrics;
  }

  double[] ndcgByUser() {
    return users.stream().filter(ScoredList::likedAny).mapToDouble(ScoredList::ndcg).toArray();
  }

  double[] recallByUser() {
    return users.stream().filter(ScoredList::likedAny).mapToDouble(ScoredList::recall).toArray();
  }

  double[] hitByUser() {
    return users.stream().mapToDouble(ScoredList::hit).toArray();
  }

  /** Returns the mean over the users whose value is finite. */
  private Optional<Estimate> mean(ToDoubleFunction<ScoredList> value) {
    return Estimate.ofMean(users.stream().mapToDouble(value).filter(Double::isFinite).toArray());
  }

  /**
   * Returns the share of candidates that are in some list. The interval is a jackknife estimate:
   * leaving a user out removes the movies that are in no other list.
   */
  private Estimate coverage(int candidates) {
    Map<Long, Integer> lists = new HashMap<>();
    users.forEach(
        user -> Arrays.stream(user.listed()).forEach(id -> lists.merge(id, 1, Integer::sum)));
    Estimate added =
        mean(user ->
                (double)
                    Arrays.stream(user.listed())
                        .filter(id -> lists.getOrDefault(id, 0) == 1)
                        .count())
            .orElseThrow();
    return new Estimate(
        (double) lists.size() / candidates,
        added.margin() * users.size() / candidates,
        users.size());
  }

  private static Set<String> genres(List<String> traits) {
    return traits.stream().filter(trait -> trait.startsWith("genre:")).collect(Collectors.toSet());
  }
}
