package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import dev.reelhouse.modeling.scoring.algebra.TopSearch;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import dev.reelhouse.modeling.scoring.sequence.StateDecay;
import dev.reelhouse.modeling.scoring.sequence.Weights;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the best movies that a user has not rated or excluded, among those that are eligible for
 * them. A list is shorter than asked only if no more movies are left. Safe for use by several
 * threads.
 */
public final class Recommender implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The number of top movies that {@link FoldedUser#reorder} rescores. Limits run time. */
  private static final int REORDERED = 100;

  private final Ranker ranker;
  private final TopSearch search;

  /** Each movie's bias, or negative infinity for a movie that must not be listed. */
  private final float[] biases;

  private final Eligibility eligibility;

  public Recommender(Ranker ranker) {
    this.ranker = ranker;
    this.eligibility = Eligibility.ALL;
    this.biases = ranker.movies().biases();
    this.search = new TopSearch(searched(ranker), ranker.movies().rank(), offsets(ranker, biases));
  }

  private Recommender(Ranker ranker, TopSearch search, float[] biases, Eligibility eligibility) {
    this.ranker = ranker;
    this.eligibility = eligibility;
    this.search = search.withOffsets(offsets(ranker, biases));
    this.biases = biases;
  }

  /** Whether the model knows the movie, so that a rating of it can affect a list. */
  public boolean knows(long movieId) {
    return ranker.movies().ids().contains(movieId);
  }

  /** Returns a recommender that lists only matching movies. Ratings of other movies still count. */
  public Recommender among(LongPredicate movieId) {
    float[] allowed = biases.clone();
    for (int movie = 0; movie < allowed.length; movie++) {
      if (!movieId.test(ranker.movies().ids().get(movie))) {
        allowed[movie] = Float.NEGATIVE_INFINITY;
      }
    }
    return new Recommender(ranker, search, allowed, eligibility);
  }

  /** Returns a recommender that obeys this rule, by the group in each user's history. */
  public Recommender under(Eligibility rule) {
    return new Recommender(ranker, search, biases, rule);
  }

  /**
   * Returns a recommender of what a user is likely to interact with next, rather than what they
   * would like at any time. Returns this one if the model has no next-movie vectors.
   */
  public Recommender ofNextMovie() {
    SequenceTerms sequence = ranker.sequence();
    if (sequence == null || sequence.inputs().columns() == 0) {
      return this;
    }
    Ranker next =
        new Ranker(
            ranker.movies(),
            ranker.feedback(),
            ranker.neighbours(),
            sequence.with(Weights.NEXT_MOVIE));
    return new Recommender(next, search, biases, eligibility);
  }

  public List<Suggestion> recommend(History user, int count) {
    return recommend(List.of(user), count).get(0);
  }

  /** Returns a list for each user, with the rated movie that explains each entry. */
  public List<List<Suggestion>> recommend(List<History> users, int count) {
    return lists(users, count, true);
  }

  /** Returns a list for each user without the explanations, which is faster. */
  public List<List<Suggestion>> rank(List<History> users, int count) {
    return lists(users, count, false);
  }

  /** Searches once for each group of users, among the movies that are eligible for it. */
  private List<List<Suggestion>> lists(List<History> users, int count, boolean reasons) {
    if (!eligibility.hasRule()) {
      return search(users, count, reasons);
    }
    Map<Integer, Iterator<List<Suggestion>>> byGroup = new HashMap<>();
    users.stream()
        .collect(Collectors.groupingBy(user -> user.restriction().group()))
        .forEach(
            (group, members) ->
                byGroup.put(
                    group,
                    among(movieId -> eligibility.allows(group, movieId))
                        .search(members, count, reasons)
                        .iterator()));
    return users.stream()
        .map(user -> Objects.requireNonNull(byGroup.get(user.restriction().group())).next())
        .toList();
  }

  private List<List<Suggestion>> search(List<History> users, int count, boolean reasons) {
    SequenceTerms sequence = ranker.sequence();
    boolean reorders = sequence != null && sequence.weights().anyTime() > 0;
    SparseSum extras = new SparseSum(biases.length);
    StateDecay decay = new StateDecay(sequence == null ? 0 : sequence.inputs().columns());
    return search.find(
        users.stream().map(user -> new FoldedUser(ranker, decay, user)).iterator(),
        reorders ? Math.max(count, REORDERED) : count,
        folded -> folded.query(extras),
        (folded, found) -> {
          Best best = folded.reorder(found, REORDERED);
          int[] movies = new int[Math.min(Math.max(1, count), best.size())];
          Arrays.setAll(movies, best::index);
          return list(
              best, movies.length, reasons ? folded.reasonsFor(movies, extras) : place -> null);
        });
  }

  private List<Suggestion> list(Best best, int count, IntFunction<@Nullable Long> reasonAt) {
    Ids movies = ranker.movies().ids();
    return IntStream.range(0, count)
        .mapToObj(p -> new Suggestion(movies.get(best.index(p)), best.score(p), reasonAt.apply(p)))
        .toList();
  }

  /** Returns the part of each movie's score that is the same for all users. */
  private static float[] offsets(Ranker ranker, float[] biases) {
    SequenceTerms sequence = ranker.sequence();
    float[] offsets = biases.clone();
    for (int movie = 0; sequence != null && movie < offsets.length; movie++) {
      offsets[movie] += sequence.weights().next() * sequence.biases()[movie];
    }
    return offsets;
  }

  private static Matrix searched(Ranker ranker) {
    SequenceTerms sequence = ranker.sequence();
    Matrix vectors = ranker.movies().vectors();
    return sequence == null ? vectors : vectors.beside(sequence.outputs());
  }
}
