package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import dev.reelhouse.modeling.scoring.algebra.TopSearch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Lists the movies most similar to a movie, by a mix of two cosines: that of the factors, and that
 * of the genres, decade and tags. The fewer ratings a movie has, the more the second counts; with
 * none, it counts alone. Only movies with 10 ratings or more are listed, unless that leaves fewer
 * than 200, or too few to fill the list. Safe for use by several threads.
 *
 * <p>Under a rule, a list for nobody in particular has only movies that everybody who may get the
 * first movie may also get. So a children's film leads only to children's films. A movie that
 * nobody may get has the list for an unknown user.
 */
public final class SimilarMovies implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The ratings that a movie needs to be listed. Set by judgement, not tuned on a metric. */
  private static final int ENOUGH_RATINGS = 10;

  /**
   * The minimum number of movies to choose from; {@link #ENOUGH_RATINGS} is lowered to reach it.
   * Set by judgement.
   */
  private static final int FEWEST_CANDIDATES = 200;

  /**
   * The maximum weight of the factors, so that content still counts among popular movies. Set by
   * judgement, not tuned on a metric.
   */
  private static final double FACTOR_SHARE = 0.8;

  /**
   * The weight of popularity, small enough only to break ties in favour of the more rated movie.
   */
  private static final double POPULARITY = 1e-3;

  /**
   * The number of ratings at which a movie's factors get half of {@link #FACTOR_SHARE}. Set by
   * judgement, not tuned on a metric.
   */
  private static final double RATINGS_FOR_HALF_SHARE = 5;

  /**
   * The searches for earlier audiences are dropped when they hold this many movies in all. Affects
   * only speed and memory.
   */
  private static final int MOVIES_KEPT = 100_000;

  private final Ids movies;
  private final int[] ratingCounts;
  private final int rank;
  private final Matrix profiles;
  private final Eligibility eligibility;
  private final ConcurrentHashMap<Choice, Search> searches = new ConcurrentHashMap<>();

  /** The groups of users whom a list has to suit, and the fewest movies to choose it from. */
  private record Choice(BitSet audience, int fewest) implements Serializable {}

  private record Search(Ids candidates, TopSearch top) implements Serializable {}

  /** Creates the search. {@code ratingCounts} is in the order of the factors' ids. */
  SimilarMovies(Factors factors, int[] ratingCounts, Matrix content, Eligibility eligibility) {
    this.movies = factors.ids();
    this.ratingCounts = ratingCounts;
    this.rank = factors.rank();
    this.profiles = factors.vectors().unitRows().beside(content);
    this.eligibility = eligibility;
  }

  /** Returns the similar movies of each given movie, which must be among the factors' ids. */
  public List<List<Suggestion>> to(long[] movieIds, int count) {
    Map<BitSet, Iterator<List<Suggestion>>> byAudience = new HashMap<>();
    Arrays.stream(movieIds)
        .boxed()
        .collect(Collectors.groupingBy(this::audienceOf))
        .forEach(
            (audience, ids) ->
                byAudience.put(audience, find(ids, count, audience, new long[0]).iterator()));
    return Arrays.stream(movieIds)
        .mapToObj(id -> Objects.requireNonNull(byAudience.get(audienceOf(id))).next())
        .toList();
  }

  /** Returns the similar movies of a movie, among those that this user may get. */
  public List<Suggestion> to(long movieId, int count, Restriction user) {
    return find(List.of(movieId), count, Eligibility.onlyGroup(user.group()), user.excluded())
        .get(0);
  }

  private BitSet audienceOf(long movieId) {
    return eligibility.allowsForAnybody(movieId)
        ? eligibility.audienceOf(movieId)
        : Eligibility.onlyGroup(Eligibility.UNKNOWN_USERS);
  }

  private List<List<Suggestion>> find(
      List<Long> movieIds, int count, BitSet audience, long[] excluded) {

    int fewest =
        (int) Math.min(movies.size(), Math.max(FEWEST_CANDIDATES, count + 1L + excluded.length));
    Choice choice = new Choice(audience, fewest);
    if (!searches.containsKey(choice)
        && searches.values().stream().mapToInt(kept -> kept.candidates().size()).sum()
            > MOVIES_KEPT) {
      searches.clear();
    }
    Search search = searches.computeIfAbsent(choice, this::search);
    Ids candidates = search.candidates();
    return search
        .top()
        .find(
            movieIds.iterator(),
            count,
            id ->
                new TopSearch.Query(
                    query(id),
                    SparseSum.Entries.NONE,
                    LongStream.concat(LongStream.of(id), Arrays.stream(excluded))
                        .mapToInt(candidates::indexOf)
                        .filter(at -> at >= 0)
                        .toArray()),
            (id, best) ->
                IntStream.range(0, best.size())
                    .mapToObj(
                        p -> new Suggestion(candidates.get(best.index(p)), best.score(p), null))
                    .toList());
  }

  private Search search(Choice choice) {
    LongPredicate isAllowed = eligibility.allowedForAll(choice.audience());
    int[] allowed =
        IntStream.range(0, movies.size()).filter(i -> isAllowed.test(movies.get(i))).toArray();
    int bar =
        Arrays.stream(allowed)
            .map(i -> ratingCounts[i])
            .sorted()
            .skip(Math.max(0, allowed.length - choice.fewest()))
            .findFirst()
            .orElse(0);
    int[] rows =
        Arrays.stream(allowed)
            .filter(i -> ratingCounts[i] >= Math.min(ENOUGH_RATINGS, bar))
            .toArray();
    double mostRated = Math.log(2.0 + Arrays.stream(ratingCounts).max().orElse(0));
    float[] offsets = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      offsets[i] = (float) (POPULARITY * (Math.log1p(ratingCounts[rows[i]]) / mostRated - 1));
    }
    return new Search(
        Ids.of(Arrays.stream(rows).mapToLong(movies::get).toArray()),
        new TopSearch(profiles.select(rows), rank, offsets));
  }

  private float[] query(long movieId) {
    int movie = movies.indexOf(movieId);
    double ratings = rank == 0 ? 0 : ratingCounts[movie];
    double share = FACTOR_SHARE * ratings / (ratings + RATINGS_FOR_HALF_SHARE);
    float[] query = profiles.row(movie);
    for (int d = 0; d < query.length; d++) {
      query[d] *= (float) (d < rank ? share : 1 - share);
    }
    return query;
  }
}
