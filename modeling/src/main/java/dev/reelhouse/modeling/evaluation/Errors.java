package dev.reelhouse.modeling.evaluation;

import java.io.Serializable;

/**
 * Sums of prediction errors, from which RMSE and MAE follow. With S the squared error and n the row
 * count of one user, the last three are the sums over users of S², Sn and n².
 */
public record Errors(
    long rows, long users, double absolute, double squared, double ss, double sn, double nn)
    implements Serializable {
  public static final Errors NONE = new Errors(0, 0, 0, 0, 0, 0, 0);

  /** The normal distribution's 97.5th percentile. */
  private static final double Z_95 = 1.96;

  /** From all the errors of one user. */
  static Errors ofUser(double... errors) {
    double absolute = 0;
    double s = 0;
    for (double error : errors) {
      absolute += Math.abs(error);
      s += error * error;
    }
    double n = errors.length;
    return n == 0 ? NONE : new Errors(errors.length, 1, absolute, s, s * s, s * n, n * n);
  }

  Errors plus(Errors other) {
    return new Errors(
        rows + other.rows,
        users + other.users,
        absolute + other.absolute,
        squared + other.squared,
        ss + other.ss,
        sn + other.sn,
        nn + other.nn);
  }

  public double rmse() {
    return Math.sqrt(squared / rows);
  }

  public double mae() {
    return absolute / rows;
  }

  /** An interval needs two users, since users are the unit that is sampled. */
  public boolean hasInterval() {
    return users > 1;
  }

  /** The lower end of the 95% interval of the RMSE. */
  public double rmseLow() {
    return Math.sqrt(Math.max(0, squared / rows - margin()));
  }

  /** The upper end of the 95% interval of the RMSE. */
  public double rmseHigh() {
    return Math.sqrt(squared / rows + margin());
  }

  /** From the cluster-robust standard error of the MSE: one user's errors are not independent. */
  private double margin() {
    double mse = squared / rows;
    double deviations = Math.max(0, ss - 2 * mse * sn + mse * mse * nn);
    return Z_95 * Math.sqrt(deviations * users / (users - 1)) / rows;
  }
}
