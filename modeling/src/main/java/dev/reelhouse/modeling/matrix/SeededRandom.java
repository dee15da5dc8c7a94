package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Random numbers that depend on a seed and a path of keys, and on nothing else. A line therefore
 * draws the same numbers in any block, and again when a lost task is repeated.
 */
public record SeededRandom(long seed) implements Serializable {
  /** Returns an independent random stream for a key. */
  public SeededRandom of(long key) {
    return new SeededRandom(
        new SplittableRandom(new SplittableRandom(seed).nextLong() + key).nextLong());
  }

  public RandomGenerator generator() {
    return new SplittableRandom(seed);
  }

  /** Returns the positions sorted by time. Ties are shuffled, or they would be in order of id. */
  public int[] byTime(long[] times) {
    int[] order = History.orderOf(times);
    RandomGenerator random = generator();
    int tieStart = 0;
    for (int step = 1; step < order.length; step++) {
      tieStart = times[order[step]] == times[order[step - 1]] ? tieStart : step;
      int other = random.nextInt(tieStart, step + 1);
      int moved = order[other];
      order[other] = order[step];
      order[step] = moved;
    }
    return order;
  }

  /** Returns a matrix of normally distributed values, with one row for each id. */
  public Matrix normal(long[] ids, int columns, double deviation) {
    Matrix values = new Matrix(ids.length, columns);
    for (int row = 0; row < ids.length; row++) {
      RandomGenerator random = of(ids[row]).generator();
      for (int column = 0; column < columns; column++) {
        values.set(row, column, deviation * random.nextGaussian());
      }
    }
    return values;
  }
}
