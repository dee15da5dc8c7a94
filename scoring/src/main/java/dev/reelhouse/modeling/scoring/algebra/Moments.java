package dev.reelhouse.modeling.scoring.algebra;

import java.io.Serializable;
import java.util.List;

/**
 * The sums over some rows from which their mean and covariance follow.
 *
 * @param products ZᵀZ, where Z is the rows with a last column of ones
 */
public record Moments(Matrix products) implements Serializable {

  public static Moments of(Matrix rows) {
    return new Moments(rows.withConstant(1).gram(0));
  }

  /** Returns the moments of the rows of all the parts together. */
  public static Moments sum(List<Moments> parts) {
    return new Moments(Products.sum(parts.stream().map(Moments::products).toList()));
  }

  /** Restores the moments from the values of {@link #stored}. */
  public static Moments ofStored(float[] values) {
    int size = (int) Math.round(Math.sqrt(values.length));
    Matrix products = new Matrix(size, size);
    for (int i = 0; i < values.length; i++) {
      products.set(i / size, i % size, values[i]);
    }
    return new Moments(products);
  }

  /** Returns the products row by row, as {@code model_settings.userMoments} stores them. */
  public float[] stored() {
    int size = products.rows();
    float[] values = new float[size * size];
    for (int i = 0; i < values.length; i++) {
      values[i] = products.get(i / size, i % size);
    }
    return values;
  }

  /** Returns the mean of the rows, padded. */
  public float[] mean() {
    return products.slice(0, width()).times(1 / count()).row(width());
  }

  public Matrix covariance() {
    float[] mean = mean();
    Matrix covariance = new Matrix(width(), width());
    for (int i = 0; i < width(); i++) {
      for (int j = 0; j < width(); j++) {
        covariance.set(i, j, products.get(i, j) / count() - (double) mean[i] * mean[j]);
      }
    }
    return covariance;
  }

  private int width() {
    return products.rows() - 1;
  }

  private double count() {
    return Math.max(1, products.get(width(), width()));
  }
}
