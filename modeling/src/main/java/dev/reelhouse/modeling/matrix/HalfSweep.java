package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.scoring.algebra.ConjugateGradient;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;

/**
 * Half an ALS sweep: improves the users' or the movies' rows by conjugate-gradient steps on a
 * {@link Regression}, with the other side fixed.
 *
 * @param penalties gives the padded λ of each column, from a line's number of ratings
 */
public record HalfSweep(int steps, Task<Integer, float[]> penalties) implements Serializable {

  /** Improves the rows of one block's users, which needs nothing from other blocks. */
  public Matrix ofUsers(MatrixBlock block, Matrix start, Regression movies) {
    return block.forEachUser(
        start.columns(), user -> improve(user, start.row(user.index()), movies));
  }

  /** Improves a line's padded vector in place, and returns it. */
  public float[] improve(MatrixLine line, float[] x, Regression fixed) {
    float[] gradient = new float[x.length];
    fixed.addGradient(line, x, true, gradient);
    ConjugateGradient descent = new ConjugateGradient(x, penalties.apply(line.size()), gradient);
    for (int step = 1; step < steps; step++) {
      float[] product = new float[x.length];
      fixed.addGradient(line, descent.direction(), false, product);
      descent.step(product);
    }
    return descent.lastStep(fixed.curvature(line, descent.direction()));
  }

  /**
   * Improves the rows of all movies together. Each step sends their search directions to the
   * blocks, and gets sums by movie back.
   */
  public <S extends Regression> Matrix ofMovies(
      RatingMatrix ratings, Matrix start, Blocks<S> users) {
    Matrix gradients = gradients(ratings, users, start, true);
    Matrix rows = new Matrix(start.rows(), start.columns());
    ConjugateGradient[] descents = new ConjugateGradient[start.rows()];
    for (int movie = 0; movie < descents.length; movie++) {
      float[] lambda = penalties.apply(ratings.movieCounts()[movie]);
      descents[movie] = new ConjugateGradient(start.row(movie), lambda, gradients.row(movie));
      rows.setRow(movie, descents[movie].direction());
    }
    for (int step = 1; step < steps; step++) {
      Matrix products = gradients(ratings, users, rows, false);
      for (int movie = 0; movie < descents.length; movie++) {
        descents[movie].step(products.row(movie));
        rows.setRow(movie, descents[movie].direction());
      }
    }
    Matrix curvatures =
        ratings.sumByMovie(
            users, 1, (own, line, sum) -> sum[0] += own.curvature(line, rows.row(line.index())));
    for (int movie = 0; movie < descents.length; movie++) {
      rows.setRow(movie, descents[movie].lastStep(curvatures.get(movie, 0)));
    }
    return rows;
  }

  private static <S extends Regression> Matrix gradients(
      RatingMatrix ratings, Blocks<S> users, Matrix x, boolean withTargets) {
    return ratings.sumByMovie(
        users,
        x.columns(),
        (own, line, sum) -> own.addGradient(line, x.row(line.index()), withTargets, sum));
  }
}
