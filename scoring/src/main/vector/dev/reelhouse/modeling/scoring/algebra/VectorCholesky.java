package dev.reelhouse.modeling.scoring.algebra;

import static dev.reelhouse.modeling.scoring.algebra.GaussianBatch.SIZE;
import static dev.reelhouse.modeling.scoring.algebra.GaussianBatch.at;
import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.LANES;
import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Solves the systems of a {@link GaussianBatch}, each in its own lane of a register. */
final class VectorCholesky {

  private VectorCholesky() {}

  /** See {@link Kernel#factorise}. */
  static void factorise(float[] systems, int size) {
    for (int lane = 0; lane < SIZE; lane += LANES) {
      for (int j = 0; j < size; j++) {
        pivot(systems, at(j, 0) + lane, j);
        for (int i = j + 1; i <= size; i += 4) {
          fourRows(systems, lane, j, i, size);
        }
      }
    }
  }

  /** See {@link Kernel#substituteBack}. */
  static void substituteBack(float[] systems, int size, float[] x) {
    for (int lane = 0; lane < SIZE; lane += LANES) {
      for (int i = size - 1; i >= 0; i--) {
        eliminate(systems, at(i, 0) + lane, i, x, lane);
      }
    }
  }

  private static void pivot(float[] systems, int row, int j) {
    FloatVector squares = FloatVector.zero(SPECIES);
    for (int m = 0; m < j * SIZE; m += SIZE) {
      FloatVector entry = FloatVector.fromArray(SPECIES, systems, row + m);
      squares = entry.fma(entry, squares);
    }
    FloatVector given = FloatVector.fromArray(SPECIES, systems, row + j * SIZE);
    FloatVector floor = given.mul(FloatVector.broadcast(SPECIES, Cholesky.SMALLEST_PIVOT));
    FloatVector.broadcast(SPECIES, 1f)
        .div(given.sub(squares).max(floor).sqrt())
        .intoArray(systems, row + j * SIZE);
  }

  /** Computes column j of four rows from i on. Rows past the last one repeat the last. */
  private static void fourRows(float[] systems, int lane, int j, int i, int last) {
    int own = at(j, 0) + lane;
    int first = at(i, 0) + lane;
    int second = at(Math.min(last, i + 1), 0) + lane;
    int third = at(Math.min(last, i + 2), 0) + lane;
    int fourth = at(Math.min(last, i + 3), 0) + lane;
    int column = j * SIZE;
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    for (int m = 0; m < column; m += SIZE) {
      FloatVector entry = FloatVector.fromArray(SPECIES, systems, own + m);
      a = FloatVector.fromArray(SPECIES, systems, first + m).fma(entry, a);
      b = FloatVector.fromArray(SPECIES, systems, second + m).fma(entry, b);
      c = FloatVector.fromArray(SPECIES, systems, third + m).fma(entry, c);
      d = FloatVector.fromArray(SPECIES, systems, fourth + m).fma(entry, d);
    }
    FloatVector scale = FloatVector.fromArray(SPECIES, systems, own + column);
    a = FloatVector.fromArray(SPECIES, systems, first + column).sub(a).mul(scale);
    b = FloatVector.fromArray(SPECIES, systems, second + column).sub(b).mul(scale);
    c = FloatVector.fromArray(SPECIES, systems, third + column).sub(c).mul(scale);
    d = FloatVector.fromArray(SPECIES, systems, fourth + column).sub(d).mul(scale);
    a.intoArray(systems, first + column);
    b.intoArray(systems, second + column);
    c.intoArray(systems, third + column);
    d.intoArray(systems, fourth + column);
  }

  /** Solves x[i], and subtracts its contribution from the earlier entries. */
  private static void eliminate(float[] systems, int row, int i, float[] x, int lane) {
    FloatVector known =
        FloatVector.fromArray(SPECIES, x, i * SIZE + lane)
            .mul(FloatVector.fromArray(SPECIES, systems, row + i * SIZE));
    known.intoArray(x, i * SIZE + lane);
    for (int m = 0; m < i * SIZE; m += SIZE) {
      FloatVector.fromArray(SPECIES, x, m + lane)
          .sub(FloatVector.fromArray(SPECIES, systems, row + m).mul(known))
          .intoArray(x, m + lane);
    }
  }
}
