package dev.reelhouse.modeling.scoring.sequence;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.nio.FloatBuffer;
import java.util.List;

/**
 * The part of a list model that uses the order of a history. Each movie has an input vector, an
 * output vector and a bias. A user's movies add their input vectors, one after another, to a state
 * that decays ({@link StateDecay}). A movie's logit of being next is its bias, plus its output
 * vector times that state.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SequenceTerms(Matrix inputs, Matrix outputs, float[] biases, Weights weights)
    implements Serializable {
  /** The number of stored values before the vectors: the four weights and the bias. */
  private static final int SCALARS = 5;

  /** Restores the terms from each movie's {@link #stored} values. */
  public static SequenceTerms ofStored(List<float[]> movies) {
    float[] first = movies.get(0);
    int rank = (first.length - SCALARS) / 2;
    Matrix all = new Matrix(movies.size(), first.length);
    for (int movie = 0; movie < all.rows(); movie++) {
      all.setRow(movie, movies.get(movie));
    }
    return new SequenceTerms(
        all.slice(SCALARS, SCALARS + rank),
        all.slice(SCALARS + rank, first.length),
        all.column(SCALARS - 1),
        new Weights(first[0], first[1], first[2], first[3]));
  }

  /**
   * Returns a movie's stored values: the four weights, then its bias, input vector and output
   * vector.
   */
  public float[] stored(int movie) {
    int rank = inputs.columns();
    return FloatBuffer.allocate(SCALARS + 2 * rank)
        .put(weights.neighbours())
        .put(weights.latestNeighbours())
        .put(weights.next())
        .put(weights.anyTime())
        .put(biases[movie])
        .put(inputs.row(movie), 0, rank)
        .put(outputs.row(movie), 0, rank)
        .array();
  }

  public SequenceTerms with(Weights others) {
    return new SequenceTerms(inputs, outputs, biases, others);
  }

  /** Returns the terms of these movies, in this order. A negative index gives zeros. */
  public SequenceTerms select(int[] movies) {
    return new SequenceTerms(
        inputs.select(movies),
        outputs.select(movies),
        Matrix.ofColumn(biases).select(movies).column(0),
        weights);
  }
}
