package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.Regression;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Matrix;

/**
 * The fixed side of a half sweep of {@link ImplicitAls}, whitened so that YᵀY + λI is the identity.
 */
final class WhitenedAxis implements Regression {

  private static final long serialVersionUID = 1L;

  private final Matrix design;

  /**
   * The weight of a top rating. Weight and pull grow with the square of a rating's position on the
   * scale.
   */
  private final float topWeight;

  private final float topPull;
  private final float top;
  private final float perPoint;

  WhitenedAxis(Matrix design, Feedback.Implicit feedback) {
    RatingScale scale = feedback.scale();
    this.design = design;
    this.topWeight = feedback.weight(scale.max());
    this.topPull = feedback.pull(scale.max(), 0);
    this.top = (float) scale.max();
    this.perPoint = scale.max() > scale.min() ? (float) (1 / (scale.max() - scale.min())) : 0;
  }

  @Override
  public Matrix design() {
    return design;
  }

  @Override
  public boolean hasBias() {
    return false;
  }

  @Override
  public void weigh(MatrixLine line, int from, int to, float[] values) {
    float[] ratings = line.ratings();
    for (int j = from; j < to; j++) {
      values[j] *= topWeight * interest(ratings[j]);
    }
  }

  @Override
  public void subtractTargets(MatrixLine line, int from, int to, float[] values) {
    float[] ratings = line.ratings();
    for (int j = from; j < to; j++) {
      values[j] -= topPull * interest(ratings[j]);
    }
  }

  private float interest(float rating) {
    float share = 1 - (top - rating) * perPoint;
    return share * share;
  }
}
