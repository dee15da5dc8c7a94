package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Moments;
import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.scoring.Ids;

/**
 * The standardised rows from which a fit goes on where one to fewer of the ratings ended. A user or
 * movie that is new to it starts as that model would have predicted them.
 */
public record WarmStart(Blocks<Matrix> users, Matrix movies) {

  /** Keeps a factor that one side does not use from being scaled without bound. */
  private static final double LEAST_SQUARE = 1e-8;

  public static WarmStart from(DistributedScorer earlier, RatingMatrix ratings) {
    double spread = ratings.scale().spread();
    Matrix movies = earlier.shared().movies().over(ratings.movieIds()).rows().times(1 / spread);
    int rank = movies.columns() - 1;
    Matrix ofUsers = earlier.userMoments().covariance();
    Matrix ofMovies = Moments.of(movies).covariance();
    // Only the products of the two sides count, and a fit does best if the sides are of one size.
    Matrix forUsers = new Matrix(rank + 1, rank + 1);
    Matrix forMovies = new Matrix(rank + 1, rank + 1);
    for (int d = 0; d < rank; d++) {
      double ratio =
          Math.max(LEAST_SQUARE, ofMovies.get(d, d)) / Math.max(LEAST_SQUARE, ofUsers.get(d, d));
      forUsers.set(d, d, Math.pow(ratio, 0.25));
      forMovies.set(d, d, Math.pow(ratio, -0.25));
    }
    forUsers.set(rank, rank, 1 / spread);
    forMovies.set(rank, rank, 1);
    for (int movie = 0; movie < movies.rows(); movie++) {
      movies.add(movie, rank, (earlier.shared().mean() - ratings.mean()) / spread);
    }
    return new WarmStart(
        ratings
            .blocks()
            .map(
                earlier.users(),
                (block, known) -> known.over(Ids.of(block.userIds())).rows().times(forUsers)),
        movies.times(forMovies));
  }
}
