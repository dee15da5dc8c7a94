package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.algebra.Matrix;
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
  private static final double PERSISTENCE = 0.93;

  /**
   * The variance of the mood, as a share of that of the noise. Our choice; halving or doubling it
   * moves replay RMSE by +0.0007 or +0.0044.
   */
  private static final double MOOD = 0.2;

  private final FoldIn model;
  private final float[] start;
  private final int mood;
  private final double[] x;

  /** P, the covariance of x. */
  private final double[][] p;

  /** Starts from a vector followed by a bias. */
  Taste(FoldIn model, float[] start) {
    this.model = model;
    this.start = start;
    this.mood = model.width();
    this.x = new double[mood + 1];
    this.p = new double[mood + 1][mood + 1];
    for (int d = 0; d < mood; d++) {
      p[d][d] = 1;
    }
  }

  /** The rating that the user would give now, clipped to the scale. */
  public double predict(long movieId) {
    return model.scale().clip(model.expected(start, movieId) + dot(h(movieId), x));
  }

  /** Lets the mood move on. Call it before each rating that comes in time order. */
  public void drift() {
    x[mood] *= PERSISTENCE;
    for (int d = 0; d <= mood; d++) {
      p[d][mood] *= PERSISTENCE;
      p[mood][d] *= PERSISTENCE;
    }
    p[mood][mood] += (1 - PERSISTENCE * PERSISTENCE) * MOOD * model.noise();
  }

  public void observe(long movieId, double rating) {
    double[] h = h(movieId);
    double[] ph = new double[x.length];
    for (int d = 0; d < x.length; d++) {
      addTo(ph, h[d], p[d]);
    }
    double variance = dot(h, ph) + model.noise();
    addTo(x, (rating - model.expected(start, movieId) - dot(h, x)) / variance, ph);
    for (int d = 0; d < x.length; d++) {
      addTo(p[d], -ph[d] / variance, ph);
    }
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
    for (int d = 0; d < mood; d++) {
      z[d] = (float) x[d];
    }
    return model.colour(z, start);
  }

  /** How a rating of the movie depends on the state. */
  private double[] h(long movieId) {
    float[] design = model.design(movieId);
    double[] h = new double[x.length];
    for (int d = 0; d < mood; d++) {
      h[d] = design[d];
    }
    h[mood] = 1;
    return h;
  }

  private static void addTo(double[] sum, double multiple, double[] vector) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += multiple * vector[d];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int d = 0; d < a.length; d++) {
      sum += a[d] * b[d];
    }
    return sum;
  }
}
