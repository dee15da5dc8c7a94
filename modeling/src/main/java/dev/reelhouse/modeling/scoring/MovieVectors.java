package dev.reelhouse.modeling.scoring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The model of lists, from the rows of movie_vectors. */
public final class MovieVectors {
  /** One row of the table. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(
      long movieId,
      int ratingCount,
      List<String> traits,
      float bias,
      float[] factors,
      long[] neighbourIds,
      float[] neighbourWeights) {}

  private final List<Row> rows;
  private final Factors factors;

  public MovieVectors(List<Row> inAnyOrder) {
    rows = inAnyOrder.stream().sorted(Comparator.comparingLong(Row::movieId)).toList();
    FactorRows gathered = new FactorRows();
    rows.forEach(row -> gathered.add(row.movieId(), row.bias(), row.factors()));
    factors = gathered.toFactors();
  }

  public boolean contains(long movieId) {
    return factors.ids().contains(movieId);
  }

  public Recommender recommender(Feedback feedback) {
    Neighbours neighbours =
        new Neighbours(
            rows.stream()
                .map(row -> factors.ids().indexesOf(row.neighbourIds()))
                .toArray(int[][]::new),
            rows.stream().map(Row::neighbourWeights).toArray(float[][]::new));
    return new Recommender(new Ranker(factors, feedback, neighbours));
  }

  public List<Long> mostRated(int count) {
    return rows.stream()
        .sorted(Comparator.comparingInt(Row::ratingCount).reversed())
        .limit(count)
        .map(Row::movieId)
        .toList();
  }

  /** As movie_recs is made. */
  public SimilarMovies similar() {
    return similarBy(factors);
  }

  /** By genres, decade and tags alone. */
  public SimilarMovies similarInContent() {
    return similarBy(Factors.zeros(factors.ids(), 0));
  }

  private SimilarMovies similarBy(Factors vectors) {
    return new SimilarMovies(
        vectors,
        rows.stream().mapToInt(Row::ratingCount).toArray(),
        new Traits(rows.stream().collect(Collectors.toMap(Row::movieId, Row::traits))));
  }
}
