package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.algebra.GaussianBatch;
import dev.reelhouse.modeling.scoring.algebra.GramSum;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Gibbs step that draws each movie's row from its Gaussian conditional, given the {@link
 * MovieSums} of all blocks.
 *
 * @param pulls for each movie, the precision of the prior times its mean
 * @param last the previous sweep's draws
 */
record MovieStep(Matrix precision, Matrix pulls, Matrix last, SeededRandom noise)
    implements Serializable {

  /** The conditional means of some movies, and their draws. */
  record Result(Matrix means, Matrix draws) implements Serializable {}

  Result run(RatingMatrix ratings, Blocks<UserSample> users) {
    List<Result> ranges =
        ratings.<UserSample, MovieSums, Result>byMovies(users, MovieSums::of, this::draw);
    return new Result(
        Products.stack(ranges.stream().map(Result::means).toList(), pulls.columns()),
        Products.stack(ranges.stream().map(Result::draws).toList(), pulls.columns()));
  }

  private Result draw(int firstMovie, List<MovieSums> blocks) {
    Matrix own = Products.sum(blocks.stream().map(MovieSums::pulls).toList());
    List<MovieSums.Reader> readers = blocks.stream().map(MovieSums.Reader::new).toList();
    int[] rows = IntStream.range(firstMovie, firstMovie + own.rows()).toArray();
    Result result = new Result(new Matrix(own.rows(), own.columns()), last.select(rows));
    GaussianBatch batch = new GaussianBatch(precision, BayesAls.CORRELATION);
    GramSum gram = new GramSum(own.columns());
    for (int row = 0; row < own.rows(); row++) {
      gram.clear();
      for (MovieSums.Reader reader : readers) {
        reader.addNext(gram);
      }
      float[] pull = pulls.row(firstMovie + row);
      for (int d = 0; d < own.columns(); d++) {
        pull[d] += own.get(row, d);
      }
      int lane = row % GaussianBatch.SIZE;
      batch.set(lane, gram, pull, noise.of(firstMovie + row).generator());
      if (lane == GaussianBatch.SIZE - 1 || row == own.rows() - 1) {
        batch.solve(lane + 1, row - lane, result.means(), result.draws());
      }
    }
    return result;
  }
}
