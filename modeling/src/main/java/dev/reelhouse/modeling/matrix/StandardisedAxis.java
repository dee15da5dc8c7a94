package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Scorer;
import java.io.Serializable;

/**
 * The side that half a sweep holds fixed, as a regression for the lines of the other, on ratings of
 * mean 0 and spread 1.
 *
 * @param design the fixed side's vectors
 */
@SuppressWarnings("ArrayRecordComponent")
public record StandardisedAxis(Matrix design, float[] biases, float mean, float spread)
    implements Serializable {
  /** From rows that hold a vector followed by a bias. */
  public static StandardisedAxis of(RatingMatrix ratings, Matrix rows) {
    int rank = rows.columns() - 1;
    return new StandardisedAxis(
        rows.slice(0, rank),
        rows.column(rank),
        (float) ratings.mean(),
        (float) ratings.scale().spread());
  }

  /** Takes the rows of both sides back to the scale of the ratings. */
  public static Scorer toScorer(RatingMatrix ratings, Matrix users, Matrix movies) {
    double spread = ratings.scale().spread();
    Factors byUser = Factors.ofRows(ratings.userIds(), users);
    for (int user = 0; user < users.rows(); user++) {
      byUser.biases()[user] *= (float) spread;
    }
    Factors byMovie = Factors.ofRows(ratings.movieIds(), movies.times(spread));
    return new Scorer(ratings.mean(), ratings.scale(), byUser, byMovie);
  }

  /** The regression for coordinates z, where a vector followed by its bias is Cz. */
  public StandardisedAxis whitenedBy(Matrix c) {
    return new StandardisedAxis(design.withConstant(1).times(c), biases, mean, spread);
  }

  /** What the fixed biases leave of a line's ratings. */
  public float[] targets(MatrixLine line) {
    float[] targets = new float[line.size()];
    float scale = 1 / spread;
    for (int j = 0; j < targets.length; j++) {
      targets[j] = (line.ratings()[j] - mean) * scale - biases[line.others()[j]];
    }
    return targets;
  }
}
