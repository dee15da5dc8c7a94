package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;

/**
 * Scales ratings to mean 0 and standard deviation 1, so that one λ suits any rating scale, and
 * converts fitted models back.
 */
public record Standardisation(double mean, RatingScale scale) implements Serializable {

  public static Standardisation of(RatingMatrix ratings) {
    return new Standardisation(ratings.mean(), ratings.scale());
  }

  /** Returns the fixed side of a half sweep, from rows that hold a vector followed by a bias. */
  public StandardisedAxis fixed(Matrix rows) {
    int rank = rows.columns() - 1;
    return new StandardisedAxis(
        rows.slice(0, rank), rows.column(rank), (float) mean, (float) scale.spread());
  }

  /**
   * Converts standardised rows to a model on the ratings' scale. The users' rows must be in the
   * same blocks as the matrix.
   */
  public DistributedScorer toScorer(RatingMatrix ratings, Blocks<Matrix> users, Matrix movies) {
    float spread = (float) scale.spread();
    return DistributedScorer.of(
        mean,
        scale,
        ratings
            .blocks()
            .map(
                users,
                (block, rows) -> {
                  Factors own = Factors.ofRows(Ids.of(block.userIds()), rows);
                  for (int user = 0; user < rows.rows(); user++) {
                    own.biases()[user] *= spread;
                  }
                  return own;
                }),
        Factors.ofRows(ratings.movieIds(), movies.times(spread)));
  }
}
