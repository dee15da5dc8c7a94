package dev.reelhouse.modeling.evaluation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A figure and its 95% interval, with users as the sampled unit.
 *
 * @param margin half the width of the interval; infinite with fewer than two users
 * @param count the rows or users behind it
 */
public record Estimate(double value, double margin, long count) {
  /** The mean of one value for each user. Empty if there are none. */
  static Optional<Estimate> ofMean(double[] values) {
    double[] ones = new double[values.length];
    Arrays.fill(ones, 1);
    return ofSums(values, ones);
  }

  /** The mean of all rows, from each user's sum and number of rows. */
  static Optional<Estimate> ofSums(double[] sums, double[] sizes) {
    if (sums.length == 0) {
      return Optional.empty();
    }
    double rows = Arrays.stream(sizes).sum();
    double mean = Arrays.stream(sums).sum() / rows;
    double squares =
        IntStream.range(0, sums.length)
            .mapToDouble(user -> Math.pow(sums[user] - mean * sizes[user], 2))
            .sum();
    return Optional.of(new Estimate(mean, margin(squares, sums.length) / rows, (long) rows));
  }

  /** Of a total, from the sum of the squared deviations of its users' parts. */
  static double margin(double squares, int users) {
    return users < 2
        ? Double.POSITIVE_INFINITY
        : new TDistribution(null, users - 1).inverseCumulativeProbability(0.975)
            * Math.sqrt(squares * users / (users - 1));
  }

  public boolean hasInterval() {
    return Double.isFinite(margin);
  }
}
