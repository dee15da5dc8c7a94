package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import dev.reelhouse.modeling.scoring.algebra.TopSearch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the movies most similar to a movie, by a mix of two cosines: that of the factors, and that
 * of the genres, decade and tags. The fewer ratings a movie has, the more the second counts; with
 * none, it counts alone. Only movies with 10 ratings or more are listed, unless that leaves fewer
 * than 200. Safe for use by several threads.
 */
public final class SimilarMovies implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The number of commonest traits that are compared. Limits memory. */
  private static final int TRAITS = 256;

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

  private final Ids movies;
  private final Ids candidates;
  private final int[] ratingCounts;
  private final int rank;
  private final Matrix profiles;

  private final TopSearch search;

  /** Creates the search. {@code ratingCounts} is in the order of the factors' ids. */
  public SimilarMovies(Factors factors, int[] ratingCounts, Traits traits) {
    this.movies = factors.ids();
    this.ratingCounts = ratingCounts;
    this.rank = factors.rank();
    this.profiles = factors.vectors().unitRows().beside(content(movies, traits));
    int[] rising = Arrays.stream(ratingCounts).sorted().toArray();
    int bar = Math.min(ENOUGH_RATINGS, rising[Math.max(0, rising.length - FEWEST_CANDIDATES)]);
    int[] rows = IntStream.range(0, movies.size()).filter(i -> ratingCounts[i] >= bar).toArray();
    this.candidates = Ids.of(Arrays.stream(rows).mapToLong(movies::get).toArray());
    double mostRated = Math.log(2.0 + rising[rising.length - 1]);
    float[] offsets = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      offsets[i] = (float) (POPULARITY * (Math.log1p(ratingCounts[rows[i]]) / mostRated - 1));
    }
    this.search = new TopSearch(profiles.select(rows), rank, offsets);
  }

  /** Returns the similar movies of each given movie, which must be among the factors' ids. */
  public List<List<Suggestion>> to(long[] movieIds, int count) {
    return search.find(
        Arrays.stream(movieIds).iterator(),
        count,
        id ->
            new TopSearch.Query(
                query(id),
                SparseSum.Entries.NONE,
                candidates.contains(id) ? new int[] {candidates.indexOf(id)} : new int[0]),
        (id, best) -> list(best));
  }

  private List<Suggestion> list(Best best) {
    return IntStream.range(0, best.size())
        .mapToObj(p -> new Suggestion(candidates.get(best.index(p)), best.score(p), null))
        .toList();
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

  /** Returns unit vectors of traits, each trait weighted by its inverse document frequency. */
  private static Matrix content(Ids movies, Traits traits) {
    Matrix content = traits.indicators(movies, traits.commonest(movies, TRAITS));
    for (int trait = 0; trait < content.columns(); trait++) {
      float[] has = content.column(trait);
      long holders = IntStream.range(0, has.length).filter(i -> has[i] > 0).count();
      double weight = Math.log1p((double) has.length / holders);
      for (int movie = 0; movie < has.length; movie++) {
        content.set(movie, trait, has[movie] * weight);
      }
    }
    return content.unitRows();
  }
}
