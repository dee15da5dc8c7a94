package dev.reelhouse.modeling.algebra;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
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
    int j = from;
    for (; j + 4 <= to; j += 4) {
      int first = rows[j] * stride;
      int second = rows[j + 1] * stride;
      int third = rows[j + 2] * stride;
      int fourth = rows[j + 3] * stride;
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
      ((FloatVector) sums.reinterpretShape(FloatVector.SPECIES_128, 0)).intoArray(out, j);
    }
    for (; j < to; j++) {
      out[j] = dot(data, rows[j] * stride, x, stride);
    }
  }

  @Override
  public void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out) {
    int column = 0;
    for (; column + 4 * LANES <= matrix.stride; column += 4 * LANES) {
      combineFour(matrix, column, rows, from, to, weights, out);
    }
    for (; column < matrix.stride; column += LANES) {
      combineOne(matrix, column, rows, from, to, weights, out);
    }
  }

  @Override
  public Matrix gram(Matrix matrix, int[] rows, float[] weights) {
    return VectorGram.of(matrix, rows, weights);
  }

  @Override
  public String toString() {
    return "the Vector API, " + LANES + " floats at a time";
  }

  /** Swaps the lanes whose numbers differ in one bit. */
  private static VectorShuffle<Float> flip(int bit) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ bit) % LANES);
  }

  private static float dot(float[] data, int start, float[] x, int length) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = 0; i < length; i += LANES) {
      FloatVector part = FloatVector.fromArray(SPECIES, x, i);
      sum = FloatVector.fromArray(SPECIES, data, start + i).fma(part, sum);
    }
    return sum.reduceLanes(VectorOperators.ADD);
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
