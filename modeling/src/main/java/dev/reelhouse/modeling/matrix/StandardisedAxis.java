package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.algebra.Matrix;

/**
 * The fixed side of a half sweep of a rating model. A target is the standardised rating minus the
 * fixed side's bias.
 *
 * @param design the fixed side's vectors
 */
@SuppressWarnings("ArrayRecordComponent")
public record StandardisedAxis(Matrix design, float[] biases, float mean, float spread)
    implements Regression {

  /** Each vector followed by its bias. */
  public Matrix rows() {
    Matrix rows = design.withConstant(0);
    for (int row = 0; row < biases.length; row++) {
      rows.set(row, design.columns(), biases[row]);
    }
    return rows;
  }

  /** Returns a copy whose design matrix stores the column of ones. */
  public StandardisedAxis withOnes() {
    return new StandardisedAxis(design.withConstant(1), biases, mean, spread);
  }

  /** The padded targets of a line's ratings. */
  public float[] targets(MatrixLine line) {
    float[] targets = new float[Matrix.padded(line.size())];
    subtractTargets(line, 0, line.size(), targets);
    for (int j = 0; j < targets.length; j++) {
      targets[j] = -targets[j];
    }
    return targets;
  }

  @Override
  public boolean hasBias() {
    return true;
  }

  @Override
  public void weigh(MatrixLine line, int from, int to, float[] values) {
    // All ratings weigh the same.
  }

  @Override
  public void subtractTargets(MatrixLine line, int from, int to, float[] values) {
    float scale = 1 / spread;
    float[] ratings = line.ratings();
    int[] others = line.others();
    for (int j = from; j < to; j++) {
      values[j] -= (ratings[j] - mean) * scale - biases[others[j]];
    }
  }
}
