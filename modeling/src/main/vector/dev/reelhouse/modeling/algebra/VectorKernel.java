package dev.reelhouse.modeling.algebra;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * SIMD loops. Each keeps several independent sums, so that none waits for the last multiply-add.
 */
final class VectorKernel implements Kernel {
  static final int LANES = Math.max(4, Math.min(16, FloatVector.SPECIES_PREFERRED.length()));
  static final VectorSpecies<Float> SPECIES =
      VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));

  private static final VectorMask<Float> BIT_1 = VectorMask.fromLong(SPECIES, 0xAAAA);
  private static final VectorMask<Float> BIT_2 = VectorMask.fromLong(SPECIES, 0xCCCC);
  private static final VectorShuffle<Float> FLIP_1 = flip(1);
  private static final VectorShuffle<Float> FLIP_2 = flip(2);
  private static final VectorShuffle<Float> FLIP_4 = flip(4);
  private static final VectorShuffle<Float> FLIP_8 = flip(8);

  @Override
  public void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    float[] data = matrix.data;
    int stride = matrix.stride;
    for (int j = from; j < to; j += 4) {
      int first = rows[j] * stride;
      int second = rows[Math.min(j + 1, to - 1)] * stride;
      int third = rows[Math.min(j + 2, to - 1)] * stride;
      int fourth = rows[Math.min(j + 3, to - 1)] * stride;
      FloatVector a = FloatVector.zero(SPECIES);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int i = 0; i < stride; i += LANES) {
        FloatVector part = FloatVector.fromArray(SPECIES, x, i);
        a = FloatVector.fromArray(SPECIES, data, first + i).fma(part, a);
        b = FloatVector.fromArray(SPECIES, data, second + i).fma(part, b);
        c = FloatVector.fromArray(SPECIES, data, third + i).fma(part, c);
        d = FloatVector.fromArray(SPECIES, data, fourth + i).fma(part, d);
      }
      // reduceLanes adds floats strictly one by one. This butterfly sums four vectors at once.
      FloatVector ab = a.blend(b, BIT_1).add(b.blend(a, BIT_1).rearrange(FLIP_1));
      FloatVector cd = c.blend(d, BIT_1).add(d.blend(c, BIT_1).rearrange(FLIP_1));
      FloatVector sums = ab.blend(cd, BIT_2).add(cd.blend(ab, BIT_2).rearrange(FLIP_2));
      sums = LANES > 4 ? sums.add(sums.rearrange(FLIP_4)) : sums;
      sums = LANES > 8 ? sums.add(sums.rearrange(FLIP_8)) : sums;
      FloatVector four = (FloatVector) sums.reinterpretShape(FloatVector.SPECIES_128, 0);
      if (j + 4 <= to) {
        four.intoArray(out, j);
      } else {
        float[] rest = new float[4];
        four.intoArray(rest, 0);
        System.arraycopy(rest, 0, out, j, to - j);
      }
    }
  }

  @Override
  public void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out) {
    int column = 0;
    for (; column + 4 * LANES <= matrix.stride; column += 4 * LANES) {
      combineFour(matrix, column, rows, from, to, weights, out);
    }
    for (; column + 2 * LANES <= matrix.stride; column += 2 * LANES) {
      combineTwo(matrix, column, rows, from, to, weights, out);
    }
    for (; column < matrix.stride; column += LANES) {
      combineOne(matrix, column, rows, from, to, weights, out);
    }
  }

  @Override
  public void addProducts(
      Matrix a, Matrix b, int[] rows, int from, int to, float[] weights, float[] sums) {
    VectorProducts.addProducts(a, b, rows, from, to, weights, sums);
  }

  @Override
  public void multiply(Matrix a, Matrix b, Matrix product) {
    int row = 0;
    for (; row + VectorProducts.TILE <= a.rows(); row += VectorProducts.TILE) {
      VectorProducts.multiply(a, row, b, product);
    }
    for (; row < a.rows(); row++) {
      product.setRow(row, b.combine(Matrix.range(a.columns()), a.row(row)));
    }
  }

  @Override
  public void addOuter(Matrix matrix, float[] left, float[] right) {
    float[] data = matrix.data;
    for (int column = 0; column < matrix.columns(); column += LANES) {
      FloatVector part = FloatVector.fromArray(SPECIES, right, column);
      for (int row = 0; row < matrix.rows(); row++) {
        int at = row * matrix.stride + column;
        part.fma(
                FloatVector.broadcast(SPECIES, left[row]), FloatVector.fromArray(SPECIES, data, at))
            .intoArray(data, at);
      }
    }
  }

  @Override
  public void exponentiate(float[] values) {
    for (int i = 0; i < values.length; i += LANES) {
      FloatVector power =
          FloatVector.fromArray(SPECIES, values, i)
              .max(FloatVector.broadcast(SPECIES, Exponential.LOWEST))
              .fma(FloatVector.broadcast(SPECIES, 1f / 256), FloatVector.broadcast(SPECIES, 1f));
      for (int squaring = 0; squaring < 8; squaring++) {
        power = power.mul(power);
      }
      power.intoArray(values, i);
    }
  }

  @Override
  public void factorise(float[] systems, int size) {
    VectorCholesky.factorise(systems, size);
  }

  @Override
  public void substituteBack(float[] systems, int size, float[] x) {
    VectorCholesky.substituteBack(systems, size, x);
  }

  @Override
  public String toString() {
    return "the Vector API, " + LANES + " floats at a time";
  }

  /** Swaps the lanes whose numbers differ in one bit. */
  private static VectorShuffle<Float> flip(int bit) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ bit) % LANES);
  }

  /** Four registers' worth of columns, a row at a time. */
  private static void combineFour(
      Matrix matrix, int column, int[] rows, int from, int to, float[] weights, float[] out) {
    float[] data = matrix.data;
    FloatVector a = FloatVector.fromArray(SPECIES, out, column);
    FloatVector b = FloatVector.fromArray(SPECIES, out, column + LANES);
    FloatVector c = FloatVector.fromArray(SPECIES, out, column + 2 * LANES);
    FloatVector d = FloatVector.fromArray(SPECIES, out, column + 3 * LANES);
    for (int j = from; j < to; j++) {
      int start = rows[j] * matrix.stride + column;
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[j]);
      a = FloatVector.fromArray(SPECIES, data, start).fma(weight, a);
      b = FloatVector.fromArray(SPECIES, data, start + LANES).fma(weight, b);
      c = FloatVector.fromArray(SPECIES, data, start + 2 * LANES).fma(weight, c);
      d = FloatVector.fromArray(SPECIES, data, start + 3 * LANES).fma(weight, d);
    }
    a.intoArray(out, column);
    b.intoArray(out, column + LANES);
    c.intoArray(out, column + 2 * LANES);
    d.intoArray(out, column + 3 * LANES);
  }

  /** Two registers' worth of columns, a row at a time. */
  private static void combineTwo(
      Matrix matrix, int column, int[] rows, int from, int to, float[] weights, float[] out) {
    float[] data = matrix.data;
    FloatVector a = FloatVector.fromArray(SPECIES, out, column);
    FloatVector b = FloatVector.fromArray(SPECIES, out, column + LANES);
    for (int j = from; j < to; j++) {
      int start = rows[j] * matrix.stride + column;
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[j]);
      a = FloatVector.fromArray(SPECIES, data, start).fma(weight, a);
      b = FloatVector.fromArray(SPECIES, data, start + LANES).fma(weight, b);
    }
    a.intoArray(out, column);
    b.intoArray(out, column + LANES);
  }

  /** One register's worth of columns, two rows at a time. */
  private static void combineOne(
      Matrix matrix, int column, int[] rows, int from, int to, float[] weights, float[] out) {
    float[] data = matrix.data;
    int stride = matrix.stride;
    FloatVector a = FloatVector.fromArray(SPECIES, out, column);
    FloatVector b = FloatVector.zero(SPECIES);
    for (int j = from; j < to; j += 2) {
      int next = Math.min(j + 1, to - 1);
      a =
          FloatVector.fromArray(SPECIES, data, rows[j] * stride + column)
              .fma(FloatVector.broadcast(SPECIES, weights[j]), a);
      b =
          FloatVector.fromArray(SPECIES, data, rows[next] * stride + column)
              .fma(FloatVector.broadcast(SPECIES, next > j ? weights[next] : 0), b);
    }
    a.add(b).intoArray(out, column);
  }
}
