package dev.reelhouse.modeling.algebra;

import static dev.reelhouse.modeling.algebra.VectorKernel.LANES;
import static dev.reelhouse.modeling.algebra.VectorKernel.SPECIES;

import jdk.incubator.vector.FloatVector;

/** {@link Kernel#gram} in SIMD tiles, which stay in registers while a chunk of rows passes. */
final class VectorGram {

  /** So many rows, copied side by side, stay in the first-level cache. Affects speed alone. */
  private static final int CHUNK = 64;

  /** Eight sums and their inputs fit the sixteen registers of AVX2. */
  private static final int TILE_ROWS = 4;

  private VectorGram() {}

  static Matrix of(Matrix matrix, int[] rows, float[] weights) {
    int size = matrix.columns();
    int stride = Math.floorDiv(matrix.stride + 2 * LANES - 1, 2 * LANES) * 2 * LANES;
    float[] chunk = new float[Math.min(CHUNK, rows.length) * stride];
    float[] sums = new float[stride * stride];
    for (int from = 0; from < rows.length; from += CHUNK) {
      int count = Math.min(CHUNK, rows.length - from);
      for (int j = 0; j < count; j++) {
        copyScaled(matrix, rows[from + j], (float) Math.sqrt(weights[from + j]), chunk, j * stride);
      }
      for (int column = 0; column < size; column += 2 * LANES) {
        for (int row = 0; row < Math.min(size, column + 2 * LANES); row += TILE_ROWS) {
          addTile(chunk, count, stride, row, column, sums);
        }
      }
    }
    Matrix gram = new Matrix(size, size);
    for (int row = 0; row < size; row++) {
      System.arraycopy(sums, row * stride, gram.data, row * gram.stride, size);
    }
    return gram;
  }

  private static void copyScaled(Matrix matrix, int row, float factor, float[] out, int start) {
    FloatVector factors = FloatVector.broadcast(SPECIES, factor);
    for (int i = 0; i < matrix.stride; i += LANES) {
      FloatVector.fromArray(SPECIES, matrix.data, row * matrix.stride + i)
          .mul(factors)
          .intoArray(out, start + i);
    }
  }

  /** Four rows by two registers of the sums. */
  private static void addTile(
      float[] chunk, int count, int stride, int row, int column, float[] sums) {
    int corner = row * stride + column;
    FloatVector a0 = FloatVector.fromArray(SPECIES, sums, corner);
    FloatVector a1 = FloatVector.fromArray(SPECIES, sums, corner + LANES);
    FloatVector b0 = FloatVector.fromArray(SPECIES, sums, corner + stride);
    FloatVector b1 = FloatVector.fromArray(SPECIES, sums, corner + stride + LANES);
    FloatVector c0 = FloatVector.fromArray(SPECIES, sums, corner + 2 * stride);
    FloatVector c1 = FloatVector.fromArray(SPECIES, sums, corner + 2 * stride + LANES);
    FloatVector d0 = FloatVector.fromArray(SPECIES, sums, corner + 3 * stride);
    FloatVector d1 = FloatVector.fromArray(SPECIES, sums, corner + 3 * stride + LANES);
    for (int j = 0; j < count; j++) {
      int start = j * stride;
      FloatVector left = FloatVector.fromArray(SPECIES, chunk, start + column);
      FloatVector right = FloatVector.fromArray(SPECIES, chunk, start + column + LANES);
      FloatVector a = FloatVector.broadcast(SPECIES, chunk[start + row]);
      FloatVector b = FloatVector.broadcast(SPECIES, chunk[start + row + 1]);
      FloatVector c = FloatVector.broadcast(SPECIES, chunk[start + row + 2]);
      FloatVector d = FloatVector.broadcast(SPECIES, chunk[start + row + 3]);
      a0 = left.fma(a, a0);
      a1 = right.fma(a, a1);
      b0 = left.fma(b, b0);
      b1 = right.fma(b, b1);
      c0 = left.fma(c, c0);
      c1 = right.fma(c, c1);
      d0 = left.fma(d, d0);
      d1 = right.fma(d, d1);
    }
    a0.intoArray(sums, corner);
    a1.intoArray(sums, corner + LANES);
    b0.intoArray(sums, corner + stride);
    b1.intoArray(sums, corner + stride + LANES);
    c0.intoArray(sums, corner + 2 * stride);
    c1.intoArray(sums, corner + 2 * stride + LANES);
    d0.intoArray(sums, corner + 3 * stride);
    d1.intoArray(sums, corner + 3 * stride + LANES);
  }
}
