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
 * What the descent changes, by movie.
 *
 * @param scalars the bias, then the sums of squared gradients that slow each of the three (AdaGrad)
 */
record Parameters(Matrix inputs, Matrix outputs, Matrix scalars) implements Serializable {
  private static final int BIAS = 0;
  private static final int OF_INPUT = 1;
  private static final int OF_OUTPUT = 2;
  private static final int OF_BIAS = 3;

  /** Of the random start. Our choice. */
  private static final double FIRST_DEVIATION = 0.05;

  /** Input and output start alike, so a movie's first successors lead back to it as well. */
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

  /** These parameters, moved by a share of each of the changes that led to the others. */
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
