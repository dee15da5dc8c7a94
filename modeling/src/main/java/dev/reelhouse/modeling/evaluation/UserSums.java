package dev.reelhouse.modeling.evaluation;

import java.io.Serializable;

/**
 * The sums that give the mean of a per-row value, and its interval with users as the sampled unit.
 * With S the sum and n the row count of one user, the last three components are the sums over users
 * of S², Sn and n².
 */
record UserSums(long rows, long users, double sum, double ss, double sn, double nn)
    implements Serializable {

  static final UserSums NONE = new UserSums(0, 0, 0, 0, 0, 0);

  static UserSums ofUser(double sum, int rows) {
    double n = rows;
    return rows == 0 ? NONE : new UserSums(rows, 1, sum, sum * sum, sum * n, n * n);
  }

  UserSums plus(UserSums other) {
    return new UserSums(
        rows + other.rows,
        users + other.users,
        sum + other.sum,
        ss + other.ss,
        sn + other.sn,
        nn + other.nn);
  }

  double mean() {
    return sum / rows;
  }

  /** Returns the sum over users of (S − n × mean)². */
  double deviations() {
    return Math.max(0, ss - 2 * mean() * sn + mean() * mean() * nn);
  }
}
