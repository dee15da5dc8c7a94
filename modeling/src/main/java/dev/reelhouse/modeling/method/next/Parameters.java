package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.algebra.InPlace;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import dev.reelhouse.modeling.scoring.sequence.Weights;
import java.io.Serializable;
import java.util.List;

/**
 * The parameters that {@link SgdTrainer} learns, with a row for each movie.
 *
 * @param scalars the bias, then AdaGrad's sums of squared gradients for the input vector, the
 *     output vector and the bias
 */
record Parameters(Matrix inputs, Matrix outputs, Matrix scalars) implements Serializable {
  private static final int BIAS = 0;
  private static final int OF_INPUT = 1;
  private static final int OF_OUTPUT = 2;
  private static final int OF_BIAS = 3;

  /** The standard deviation of the random initial vectors. Tuned on validation rows. */
  private static final double FIRST_DEVIATION = 0.05;

  /**
   * Returns random initial parameters. A movie's input and output vectors start equal, so that at
   * first learning "B follows A" also raises "A follows B".
   */
  static Parameters start(RatingMatrix ratings, int rank, SeededRandom noise) {
    Matrix vectors = noise.normal(ratings.movieIds().toArray(), rank, FIRST_DEVIATION);
    Matrix scalars = new Matrix(vectors.rows(), 4);
    for (int movie = 0; movie < scalars.rows(); movie++) {
      scalars.setRow(movie, new float[] {(float) Math.log(ratings.movieCounts()[movie]), 1, 1, 10});
    }
    return new Parameters(vectors, vectors.times(1), scalars);
  }

  Parameters copy() {
    return new Parameters(inputs.times(1), outputs.times(1), scalars.times(1));
  }

  float bias(int movie) {
    return scalars.get(movie, BIAS);
  }

  void moveInput(int movie, float[] gradient, float rate) {
    move(inputs, movie, gradient, rate, OF_INPUT);
  }

  void moveOutput(int movie, float[] gradient, float byBias, float rate) {
    move(outputs, movie, gradient, rate, OF_OUTPUT);
    scalars.add(movie, OF_BIAS, byBias * byBias);
    scalars.add(movie, BIAS, -rate * byBias / Math.sqrt(scalars.get(movie, OF_BIAS)));
  }

  /** Returns these parameters plus {@code share} times each other set's difference from them. */
  Parameters merge(List<Parameters> others, double share) {
    Parameters merged = copy();
    for (Parameters other : others) {
      merged.add((float) share, other);
      merged.add((float) -share, this);
    }
    return merged;
  }

  SequenceTerms toTerms() {
    return new SequenceTerms(inputs, outputs, scalars.column(BIAS), Weights.NEXT_MOVIE);
  }

  private void add(float multiple, Parameters other) {
    InPlace.add(inputs, multiple, other.inputs);
    InPlace.add(outputs, multiple, other.outputs);
    InPlace.add(scalars, multiple, other.scalars);
  }

  private void move(Matrix vectors, int movie, float[] gradient, float rate, int sum) {
    scalars.add(movie, sum, Products.dot(gradient, gradient) / vectors.columns());
    float step = rate / (float) Math.sqrt(scalars.get(movie, sum));
    InPlace.addToRow(vectors, movie, -step, gradient);
  }
}
