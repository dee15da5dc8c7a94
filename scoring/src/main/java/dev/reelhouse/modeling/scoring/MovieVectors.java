package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The list model, built from the rows of the {@code movie_vectors} table. */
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
      float[] neighbourWeights,
      float[] sequenceTerms) {}

  private final List<Row> rows;
  private final Factors factors;
  private final @Nullable SequenceTerms sequence;

  private final Eligibility eligibility;

  /** Creates the model. Every list that is made from it obeys the eligibility. */
  public MovieVectors(List<Row> inAnyOrder, Eligibility eligibility) {
    this.eligibility = eligibility;
    rows = inAnyOrder.stream().sorted(Comparator.comparingLong(Row::movieId)).toList();
    FactorRows gathered = new FactorRows();
    rows.forEach(row -> gathered.add(row.movieId(), row.bias(), row.factors()));
    factors = gathered.toFactors();
    sequence =
        rows.isEmpty() || rows.get(0).sequenceTerms().length == 0
            ? null
            : SequenceTerms.ofStored(rows.stream().map(Row::sequenceTerms).toList());
  }

  public boolean contains(long movieId) {
    return factors.ids().contains(movieId);
  }

  public Ids ids() {
    return factors.ids();
  }

  public Eligibility eligibility() {
    return eligibility;
  }

  public Recommender recommender(Feedback feedback) {
    Neighbours neighbours =
        new Neighbours(
            rows.stream()
                .map(row -> factors.ids().indexesOf(row.neighbourIds()))
                .toArray(int[][]::new),
            rows.stream().map(Row::neighbourWeights).toArray(float[][]::new));
    return new Recommender(new Ranker(factors, feedback, neighbours, sequence)).under(eligibility);
  }

  public List<Long> mostRated(int count) {
    return rows.stream()
        .sorted(Comparator.comparingInt(Row::ratingCount).reversed())
        .limit(count)
        .map(Row::movieId)
        .toList();
  }

  /**
   * Returns the similarity that {@code movie_recs} is made with. It uses the factors, or the
   * next-movie output vectors if there are no factors.
   */
  public SimilarMovies similar() {
    return similarBy(
        sequence == null || factors.rank() > 0
            ? factors
            : new Factors(factors.ids(), factors.biases(), sequence.outputs()));
  }

  /** Returns a similarity that uses only traits, such as genres, decade and tags. */
  public SimilarMovies similarInContent() {
    return similarBy(Factors.zeros(factors.ids(), 0));
  }

  private SimilarMovies similarBy(Factors vectors) {
    return new SimilarMovies(vectors, ratingCounts(), content(), eligibility);
  }

  /** Returns each movie's number of ratings, in the order of {@link #ids}. */
  int[] ratingCounts() {
    return rows.stream().mapToInt(Row::ratingCount).toArray();
  }

  /** Returns each movie's traits as a unit vector, in the order of {@link #ids}. */
  Matrix content() {
    return new Traits(rows.stream().collect(Collectors.toMap(Row::movieId, Row::traits)))
        .unitVectors(ids());
  }
}
