package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The sums of the users' or the movies' rows over consecutive windows of the chain. Each row is a
 * vector followed by a bias.
 *
 * @param length the number of sweeps in a window; the last may have fewer
 * @param sweeps the number of sweeps in all windows
 */
record Windows(int length, int sweeps, List<Matrix> sums) implements Serializable {

  Windows(int length) {
    this(length, 0, List.of());
  }

  Windows plus(Matrix rows) {
    List<Matrix> more = new ArrayList<>(sums);
    more.add(isFull() ? rows : more.remove(more.size() - 1).plus(1, rows));
    return new Windows(length, sweeps + 1, more);
  }

  /** Whether the next sweep starts a new window. */
  boolean isFull() {
    return sweeps % length == 0;
  }

  /** Returns the windows' mean vectors, side by side. */
  Matrix means() {
    return vectors(window -> 1.0 / Math.min(length, sweeps - window * length));
  }

  /** Returns {@link #means}, with each window weighted by its share of the sweeps. */
  Matrix weightedMeans() {
    return vectors(window -> 1.0 / sweeps);
  }

  /** Returns the mean biases over all sweeps, as one column. */
  Matrix biases() {
    return Products.sum(sums.stream().map(sum -> sum.slice(rank(), rank() + 1)).toList())
        .times(1.0 / sweeps);
  }

  int rank() {
    return sums.get(0).columns() - 1;
  }

  private Matrix vectors(IntToDoubleFunction scale) {
    return IntStream.range(0, sums.size())
        .mapToObj(window -> sums.get(window).slice(0, rank()).times(scale.applyAsDouble(window)))
        .reduce(Matrix::beside)
        .orElseThrow();
  }
}
