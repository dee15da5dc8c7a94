package dev.reelhouse.modeling.evaluation;

import java.io.Serializable;

/** Sums of prediction errors, from which RMSE and MAE follow. */
public record Errors(double absolute, UserSums squared) implements Serializable {

  public static final Errors NONE = new Errors(0, UserSums.NONE);

  /** The normal distribution's 97.5th percentile. */
  private static final double Z_95 = 1.96;

  /** Sums the errors of one user, which must all be given in one call. */
  static Errors ofUser(double... errors) {
    double absolute = 0;
    double s = 0;
    for (double error : errors) {
      absolute += Math.abs(error);
      s += error * error;
    }
    return new Errors(absolute, UserSums.ofUser(s, errors.length));
  }

  Errors plus(Errors other) {
    return new Errors(absolute + other.absolute, squared.plus(other.squared));
  }

  public long rows() {
    return squared.rows();
  }

  public double rmse() {
    return Math.sqrt(squared.mean());
  }

  public double mae() {
    return absolute / rows();
  }

  /** Whether there are at least two users, which an interval needs since users are sampled. */
  public boolean hasInterval() {
    return squared.users() > 1;
  }

  /** The lower end of the 95% interval of the RMSE. */
  public double rmseLow() {
    return Math.sqrt(Math.max(0, squared.mean() - margin()));
  }

  /** The upper end of the 95% interval of the RMSE. */
  public double rmseHigh() {
    return Math.sqrt(squared.mean() + margin());
  }

  /**
   * Returns half the width of the MSE's interval. It uses the cluster-robust standard error,
   * because one user's errors are not independent.
   */
  private double margin() {
    double users = squared.users();
    return Z_95 * Math.sqrt(squared.deviations() * users / (users - 1)) / rows();
  }
}
