package dev.reelhouse.modeling.scoring.algebra;

import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.LANES;
import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * Dot products in SIMD. Their lanes are summed by swapping and adding, since reduceLanes adds
 * floats one by one, and in an order that Java does not promise.
 */
final class VectorDots {
  private static final int ROWS = 4;
  private static final VectorMask<Float> BIT_1 = VectorMask.fromLong(SPECIES, 0xAAAA);
  private static final VectorMask<Float> BIT_2 = VectorMask.fromLong(SPECIES, 0xCCCC);
  private static final VectorShuffle<Float> FLIP_1 = flip(1);
  private static final VectorShuffle<Float> FLIP_2 = flip(2);
  private static final VectorShuffle<Float> FLIP_4 = flip(4);
  private static final VectorShuffle<Float> FLIP_8 = flip(8);

  private VectorDots() {}

  /** See {@link Kernel#project}. */
  static void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    if (to - from >= ROWS) {
      projectByFours(matrix, rows, from, to, x, out);
    } else if (to > from) {
      int[] four = {rows[from], rows[Math.min(from + 1, to - 1)], rows[to - 1], rows[to - 1]};
      float[] products = new float[ROWS];
      projectByFours(matrix, four, 0, ROWS, x, products);
      System.arraycopy(products, 0, out, from, to - from);
    }
  }

  static float dot(float[] a, float[] b) {
    FloatVector sums = FloatVector.zero(SPECIES);
    for (int i = 0; i < a.length; i += LANES) {
      sums = FloatVector.fromArray(SPECIES, a, i).fma(FloatVector.fromArray(SPECIES, b, i), sums);
    }
    sums = LANES > 8 ? sums.add(sums.rearrange(FLIP_8)) : sums;
    sums = LANES > 4 ? sums.add(sums.rearrange(FLIP_4)) : sums;
    sums = sums.add(sums.rearrange(FLIP_2));
    return sums.add(sums.rearrange(FLIP_1)).lane(0);
  }

  /**
   * Projects four rows at a time. The last four may overlap the previous ones, because a branch for
   * the remainder would slow the loop by half.
   */
  private static void projectByFours(
      Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    float[] data = matrix.data;
    int stride = matrix.stride;
    for (int next = from; next < to; next += ROWS) {
      int j = Math.min(next, to - ROWS);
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
      FloatVector ab = a.blend(b, BIT_1).add(b.blend(a, BIT_1).rearrange(FLIP_1));
      FloatVector cd = c.blend(d, BIT_1).add(d.blend(c, BIT_1).rearrange(FLIP_1));
      FloatVector sums = ab.blend(cd, BIT_2).add(cd.blend(ab, BIT_2).rearrange(FLIP_2));
      sums = LANES > 4 ? sums.add(sums.rearrange(FLIP_4)) : sums;
      sums = LANES > 8 ? sums.add(sums.rearrange(FLIP_8)) : sums;
      ((FloatVector) sums.reinterpretShape(FloatVector.SPECIES_128, 0)).intoArray(out, j);
    }
  }

  /** Swaps the lanes whose numbers differ in one bit. */
  private static VectorShuffle<Float> flip(int bit) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ bit) % LANES);
  }
}
