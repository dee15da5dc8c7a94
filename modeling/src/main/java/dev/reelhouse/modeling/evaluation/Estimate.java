package dev.reelhouse.modeling.evaluation;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A metric's value and its 95% interval, with users as the sampled unit.
 *
 * @param margin half the width of the interval; infinite with fewer than two users
 * @param count the number of rows or users that were measured
 */
public record Estimate(double value, double margin, long count) {
  /** The mean of one value for each user. Empty if there are none. */
  static Optional<Estimate> ofMean(double[] values) {
    return of(
        Arrays.stream(values)
            .mapToObj(value -> UserSums.ofUser(value, 1))
            .reduce(UserSums.NONE, UserSums::plus));
  }

  /** The mean of all rows. Empty if there are none. */
  static Optional<Estimate> of(UserSums sums) {
    return Optional.of(sums)
        .filter(some -> some.rows() > 0)
        .map(
            some ->
                new Estimate(
                    some.mean(),
                    margin(some.deviations(), some.users()) / some.rows(),
                    some.rows()));
  }

  /** Returns the margin of a total, from the sum of the users' squared deviations. */
  private static double margin(double squares, long users) {
    return users < 2
        ? Double.POSITIVE_INFINITY
        : new TDistribution(null, users - 1.0).inverseCumulativeProbability(0.975)
            * Math.sqrt(squares * users / (users - 1));
  }

  public boolean hasInterval() {
    return Double.isFinite(margin);
  }
}
