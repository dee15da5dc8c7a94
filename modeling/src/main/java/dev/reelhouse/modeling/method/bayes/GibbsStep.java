package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Ridge;
import dev.reelhouse.modeling.matrix.MatrixAxis;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.StandardisedAxis;
import java.util.random.RandomGenerator;

/**
 * Samples one line from its Gaussian conditional, in whitened coordinates. The sample is the ridge
 * solution for a prior mean and targets that are disturbed by their own noise (Papandreou and
 * Yuille), so it shares one factorisation with the conditional mean.
 *
 * @param precisions τ, the precision of each user's ratings
 * @param byUser whether the lines are users
 */
@SuppressWarnings("ArrayRecordComponent")
record GibbsStep(
    StandardisedAxis fixed,
    Matrix priorMeans,
    float[] precisions,
    boolean byUser,
    SeededRandom noise)
    implements MatrixAxis.Solver {

  /** The conditional mean, then the sample, then the sample's sum of squared errors. */
  @Override
  public float[] solve(MatrixLine line) {
    Matrix z = fixed.design();
    int width = z.columns();
    RandomGenerator random = noise.of(line.index()).generator();
    float[] y = fixed.targets(line);
    float[] tau = new float[y.length];
    float[] pulls = new float[y.length];
    float[] disturbedPulls = new float[y.length];
    for (int j = 0; j < y.length; j++) {
      tau[j] = precisions[byUser ? line.index() : line.others()[j]];
      pulls[j] = tau[j] * y[j];
      disturbedPulls[j] = pulls[j] + (float) (Math.sqrt(tau[j]) * random.nextGaussian());
    }
    float[] b = z.combine(line.others(), pulls);
    float[] disturbed = z.combine(line.others(), disturbedPulls);
    for (int d = 0; d < width; d++) {
      b[d] += priorMeans.get(line.index(), d);
      disturbed[d] += priorMeans.get(line.index(), d) + (float) random.nextGaussian();
    }
    Ridge ridge = new Ridge(z, line.others(), tau);
    float[] sample = ridge.solve(disturbed);

    float[] result = new float[2 * width + 1];
    System.arraycopy(ridge.solve(b), 0, result, 0, width);
    System.arraycopy(sample, 0, result, width, width);
    float[] fitted = z.project(line.others(), sample);
    for (int j = 0; j < y.length; j++) {
      result[2 * width] += (y[j] - fitted[j]) * (y[j] - fitted[j]);
    }
    return result;
  }
}
