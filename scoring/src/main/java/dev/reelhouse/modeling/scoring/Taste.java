package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.Arrays;

/**
 * A Kalman filter that predicts a user's next rating from their ratings so far. Its state x is the
 * user's whitened vector and bias, followed by a mood: a temporary shift of all ratings that decays
 * as more follow. Each rating costs O(rank²), however many came before. Not thread-safe.
 */
public final class Taste {
  /**
   * The share of the mood that is left after one more rating. Tuned on validation rows; halving or
   * doubling what is lost moves replay RMSE by −0.0010 or +0.0017.
   */
  private static final float PERSISTENCE = 0.93f;

  /**
   * The variance of the mood, as a share of the noise variance. Tuned on validation rows; halving
   * or doubling it moves replay RMSE by +0.0007 or +0.0044.
   */
  private static final double MOOD = 0.2;

  private final FoldIn model;
  private final float[] start;
  private final int mood;
  private final float[] x;

  /** P, the covariance of x. */
  private final Matrix p;

  private final int[] dimensions;

  /** Starts the filter from a user's row: a vector followed by a bias. */
  Taste(FoldIn model, float[] start) {
    this.model = model;
    this.start = start;
    this.mood = model.width();
    this.p = new Matrix(mood + 1, mood + 1);
    this.x = p.newVector();
    this.dimensions = Matrix.range(mood + 1);
    for (int d = 0; d < mood; d++) {
      p.set(d, d, 1);
    }
  }

  /** Returns the predicted rating at the current state, clipped to the scale. */
  public double predict(long movieId) {
    return model.scale().clip(model.expected(start, movieId) + Products.dot(h(movieId), x));
  }

  /** Decays the mood by one step. Call it before observing each rating that comes in time order. */
  public void drift() {
    x[mood] *= PERSISTENCE;
    for (int d = 0; d <= mood; d++) {
      p.set(d, mood, p.get(d, mood) * PERSISTENCE);
      p.set(mood, d, p.get(mood, d) * PERSISTENCE);
    }
    p.add(mood, mood, (1 - PERSISTENCE * PERSISTENCE) * MOOD * model.noise());
  }

  public void observe(long movieId, double rating) {
    float[] h = h(movieId);
    float[] gain = p.combine(dimensions, h);
    float scale = (float) (1 / Math.sqrt(Math.max(0, Products.dot(h, gain)) + model.noise()));
    float residual = scale * (float) (rating - model.expected(start, movieId) - Products.dot(h, x));
    // Subtracting a vector's outer product with itself keeps P exactly symmetric.
    for (int d = 0; d < x.length; d++) {
      gain[d] *= scale;
      x[d] += residual * gain[d];
      h[d] = -gain[d];
    }
    Kernel.ACTIVE.addOuter(p, h, gain);
  }

  /** Returns the user's vector, to be multiplied with the model's movie vectors. */
  public float[] vector() {
    return Arrays.copyOf(user(), mood - 1);
  }

  /** Returns the user's bias, including the current mood. */
  public double bias() {
    return user()[mood - 1] + x[mood];
  }

  private float[] user() {
    float[] z = new float[Matrix.padded(mood)];
    System.arraycopy(x, 0, z, 0, mood);
    return model.colour(z, start);
  }

  /** Returns the observation vector: how a rating of the movie depends on the state. */
  private float[] h(long movieId) {
    float[] h = Arrays.copyOf(model.design(movieId), x.length);
    h[mood] = 1;
    return h;
  }
}
