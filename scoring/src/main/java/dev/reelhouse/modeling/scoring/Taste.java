package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Kernel;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.Arrays;

/**
 * What one user's ratings so far say about the next, as a Kalman filter. Its state x is the user's
 * whitened vector followed by a mood: a passing shift of all ratings, which fades as more follow.
 * Each rating costs rank² steps, however many came before. For one thread at a time.
 */
public final class Taste {
  /**
   * The share of the mood that is left after one more rating. Our choice; halving or doubling what
   * is lost moves replay RMSE by −0.0010 or +0.0017.
   */
  private static final float PERSISTENCE = 0.93f;

  /**
   * The variance of the mood, as a share of that of the noise. Our choice; halving or doubling it
   * moves replay RMSE by +0.0007 or +0.0044.
   */
  private static final double MOOD = 0.2;

  private final FoldIn model;
  private final float[] start;
  private final int mood;
  private final float[] x;

  /** P, the covariance of x. */
  private final Matrix p;

  private final int[] dimensions;

  /** Starts from a vector followed by a bias. */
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

  /** The rating that the user would give now, clipped to the scale. */
  public double predict(long movieId) {
    return model.scale().clip(model.expected(start, movieId) + Products.dot(h(movieId), x));
  }

  /** Lets the mood move on. Call it before each rating that comes in time order. */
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
    float surprise = scale * (float) (rating - model.expected(start, movieId) - Products.dot(h, x));
    // P loses a product of two equal vectors, so that it stays symmetric to the last bit.
    for (int d = 0; d < x.length; d++) {
      gain[d] *= scale;
      x[d] += surprise * gain[d];
      h[d] = -gain[d];
    }
    Kernel.ACTIVE.addOuter(p, h, gain);
  }

  /** The user's vector, to be multiplied with the model's movie vectors. */
  public float[] vector() {
    return Arrays.copyOf(user(), mood - 1);
  }

  /** The user's bias, with the present mood. */
  public double bias() {
    return user()[mood - 1] + x[mood];
  }

  private float[] user() {
    float[] z = new float[Matrix.padded(mood)];
    System.arraycopy(x, 0, z, 0, mood);
    return model.colour(z, start);
  }

  /** How a rating of the movie depends on the state. */
  private float[] h(long movieId) {
    float[] h = Arrays.copyOf(model.design(movieId), x.length);
    h[mood] = 1;
    return h;
  }
}
