package dev.reelhouse.modeling.scoring.algebra;

import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.LANES;
import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The tiles of {@link VectorProducts} at twice the width, so that each broadcast value serves two
 * sums. That takes a third less time.
 */
final class VectorWideTiles {
  /** Whether wide tiles fit: sixteen sums and their inputs need the 32 registers of AVX-512. */
  static final boolean FIT = LANES == 16;

  private VectorWideTiles() {}

  /**
   * Adds to a tile of the sums the products of eight columns of the copies, starting at {@code
   * left}, with two registers' worth starting at {@code right}.
   */
  static void add(
      float[] copies, int left, int right, int count, float[] sums, int corner, int stride) {
    FloatVector a0 = FloatVector.fromArray(SPECIES, sums, corner);
    FloatVector b0 = FloatVector.fromArray(SPECIES, sums, corner + LANES);
    FloatVector a1 = FloatVector.fromArray(SPECIES, sums, corner + stride);
    FloatVector b1 = FloatVector.fromArray(SPECIES, sums, corner + stride + LANES);
    FloatVector a2 = FloatVector.fromArray(SPECIES, sums, corner + 2 * stride);
    FloatVector b2 = FloatVector.fromArray(SPECIES, sums, corner + 2 * stride + LANES);
    FloatVector a3 = FloatVector.fromArray(SPECIES, sums, corner + 3 * stride);
    FloatVector b3 = FloatVector.fromArray(SPECIES, sums, corner + 3 * stride + LANES);
    FloatVector a4 = FloatVector.fromArray(SPECIES, sums, corner + 4 * stride);
    FloatVector b4 = FloatVector.fromArray(SPECIES, sums, corner + 4 * stride + LANES);
    FloatVector a5 = FloatVector.fromArray(SPECIES, sums, corner + 5 * stride);
    FloatVector b5 = FloatVector.fromArray(SPECIES, sums, corner + 5 * stride + LANES);
    FloatVector a6 = FloatVector.fromArray(SPECIES, sums, corner + 6 * stride);
    FloatVector b6 = FloatVector.fromArray(SPECIES, sums, corner + 6 * stride + LANES);
    FloatVector a7 = FloatVector.fromArray(SPECIES, sums, corner + 7 * stride);
    FloatVector b7 = FloatVector.fromArray(SPECIES, sums, corner + 7 * stride + LANES);
    for (int j = 0; j < count * LANES; j += LANES) {
      FloatVector first = FloatVector.fromArray(SPECIES, copies, right + j);
      FloatVector second =
          FloatVector.fromArray(SPECIES, copies, right + LANES * VectorProducts.CHUNK + j);
      a0 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j]), a0);
      b0 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j]), b0);
      a1 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 1]), a1);
      b1 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 1]), b1);
      a2 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 2]), a2);
      b2 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 2]), b2);
      a3 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 3]), a3);
      b3 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 3]), b3);
      a4 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 4]), a4);
      b4 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 4]), b4);
      a5 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 5]), a5);
      b5 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 5]), b5);
      a6 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 6]), a6);
      b6 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 6]), b6);
      a7 = first.fma(FloatVector.broadcast(SPECIES, copies[left + j + 7]), a7);
      b7 = second.fma(FloatVector.broadcast(SPECIES, copies[left + j + 7]), b7);
    }
    a0.intoArray(sums, corner);
    b0.intoArray(sums, corner + LANES);
    a1.intoArray(sums, corner + stride);
    b1.intoArray(sums, corner + stride + LANES);
    a2.intoArray(sums, corner + 2 * stride);
    b2.intoArray(sums, corner + 2 * stride + LANES);
    a3.intoArray(sums, corner + 3 * stride);
    b3.intoArray(sums, corner + 3 * stride + LANES);
    a4.intoArray(sums, corner + 4 * stride);
    b4.intoArray(sums, corner + 4 * stride + LANES);
    a5.intoArray(sums, corner + 5 * stride);
    b5.intoArray(sums, corner + 5 * stride + LANES);
    a6.intoArray(sums, corner + 6 * stride);
    b6.intoArray(sums, corner + 6 * stride + LANES);
    a7.intoArray(sums, corner + 7 * stride);
    b7.intoArray(sums, corner + 7 * stride + LANES);
  }

  /** Sets a tile of AB. */
  static void multiply(Matrix a, int row, Matrix b, int column, float[] out) {
    float[] left = a.data;
    float[] right = b.data;
    int step = a.stride;
    int stride = b.stride;
    int start = row * step;
    FloatVector a0 = FloatVector.zero(SPECIES);
    FloatVector b0 = a0;
    FloatVector a1 = a0;
    FloatVector b1 = a0;
    FloatVector a2 = a0;
    FloatVector b2 = a0;
    FloatVector a3 = a0;
    FloatVector b3 = a0;
    FloatVector a4 = a0;
    FloatVector b4 = a0;
    FloatVector a5 = a0;
    FloatVector b5 = a0;
    FloatVector a6 = a0;
    FloatVector b6 = a0;
    FloatVector a7 = a0;
    FloatVector b7 = a0;
    for (int j = 0; j < a.columns(); j++) {
      FloatVector first = FloatVector.fromArray(SPECIES, right, j * stride + column);
      FloatVector second = FloatVector.fromArray(SPECIES, right, j * stride + column + LANES);
      a0 = first.fma(FloatVector.broadcast(SPECIES, left[start + j]), a0);
      b0 = second.fma(FloatVector.broadcast(SPECIES, left[start + j]), b0);
      a1 = first.fma(FloatVector.broadcast(SPECIES, left[start + step + j]), a1);
      b1 = second.fma(FloatVector.broadcast(SPECIES, left[start + step + j]), b1);
      a2 = first.fma(FloatVector.broadcast(SPECIES, left[start + 2 * step + j]), a2);
      b2 = second.fma(FloatVector.broadcast(SPECIES, left[start + 2 * step + j]), b2);
      a3 = first.fma(FloatVector.broadcast(SPECIES, left[start + 3 * step + j]), a3);
      b3 = second.fma(FloatVector.broadcast(SPECIES, left[start + 3 * step + j]), b3);
      a4 = first.fma(FloatVector.broadcast(SPECIES, left[start + 4 * step + j]), a4);
      b4 = second.fma(FloatVector.broadcast(SPECIES, left[start + 4 * step + j]), b4);
      a5 = first.fma(FloatVector.broadcast(SPECIES, left[start + 5 * step + j]), a5);
      b5 = second.fma(FloatVector.broadcast(SPECIES, left[start + 5 * step + j]), b5);
      a6 = first.fma(FloatVector.broadcast(SPECIES, left[start + 6 * step + j]), a6);
      b6 = second.fma(FloatVector.broadcast(SPECIES, left[start + 6 * step + j]), b6);
      a7 = first.fma(FloatVector.broadcast(SPECIES, left[start + 7 * step + j]), a7);
      b7 = second.fma(FloatVector.broadcast(SPECIES, left[start + 7 * step + j]), b7);
    }
    int corner = row * stride + column;
    a0.intoArray(out, corner);
    b0.intoArray(out, corner + LANES);
    a1.intoArray(out, corner + stride);
    b1.intoArray(out, corner + stride + LANES);
    a2.intoArray(out, corner + 2 * stride);
    b2.intoArray(out, corner + 2 * stride + LANES);
    a3.intoArray(out, corner + 3 * stride);
    b3.intoArray(out, corner + 3 * stride + LANES);
    a4.intoArray(out, corner + 4 * stride);
    b4.intoArray(out, corner + 4 * stride + LANES);
    a5.intoArray(out, corner + 5 * stride);
    b5.intoArray(out, corner + 5 * stride + LANES);
    a6.intoArray(out, corner + 6 * stride);
    b6.intoArray(out, corner + 6 * stride + LANES);
    a7.intoArray(out, corner + 7 * stride);
    b7.intoArray(out, corner + 7 * stride + LANES);
  }
}
