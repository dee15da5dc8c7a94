package dev.reelhouse.modeling.scoring.algebra;

import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.LANES;
import static dev.reelhouse.modeling.scoring.algebra.VectorKernel.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Products of matrices in SIMD tiles: eight rows of the result, each one register wide. */
final class VectorProducts {

  /** The rows in a tile. Eight sums and their inputs fit the sixteen registers of AVX2. */
  static final int TILE = 8;

  /**
   * The number of rows that stay in the L1 cache while all tiles are computed. Affects only speed.
   */
  static final int CHUNK = 64;

  /** A buffer for a chunk's rows, grouped by each register's worth of columns. */
  private static final ThreadLocal<float[]> COPIES = ThreadLocal.withInitial(() -> new float[0]);

  private VectorProducts() {}

  /** See {@link Kernel#addProducts}. */
  static void addProducts(
      Matrix a, Matrix b, int[] rows, int from, int to, float[] weights, float[] sums) {
    int weighted = CHUNK * a.stride;
    float[] copies = COPIES.get();
    if (copies.length < weighted + CHUNK * b.stride) {
      copies = new float[weighted + CHUNK * b.stride];
      COPIES.set(copies);
    }
    for (int first = from; first < to; first += CHUNK) {
      int count = Math.min(CHUNK, to - first);
      for (int column = 0; column < a.columns(); column += LANES) {
        copy(a, column, rows, first, count, copies);
      }
      for (int column = 0; column < b.columns(); column += LANES) {
        copyWeighted(b, column, rows, first, count, weights, copies, weighted + column * CHUNK);
      }
      for (int row = 0; row < a.columns(); row += TILE) {
        int column = a.equals(b) ? row / LANES * LANES : 0;
        addTiles(copies, row, column, weighted, count, sums, b);
      }
    }
  }

  /** Adds to eight rows of the sums, starting at column {@code from}. */
  private static void addTiles(
      float[] copies, int row, int from, int weighted, int count, float[] sums, Matrix b) {
    int column = from;
    int start = row * b.stride;
    for (; VectorWideTiles.FIT && column + LANES < b.columns(); column += 2 * LANES) {
      VectorWideTiles.add(
          copies, placeOf(row), weighted + column * CHUNK, count, sums, start + column, b.stride);
    }
    for (; column < b.columns(); column += LANES) {
      addTile(copies, row, weighted + column * CHUNK, count, sums, start + column, b.stride);
    }
  }

  /** Sets eight rows of AB. */
  static void multiply(Matrix a, int row, Matrix b, Matrix product) {
    int column = 0;
    for (; VectorWideTiles.FIT && column + LANES < b.columns(); column += 2 * LANES) {
      VectorWideTiles.multiply(a, row, b, column, product.data);
    }
    for (; column < b.columns(); column += LANES) {
      multiplyTile(a, row, b, column, product.data);
    }
  }

  /**
   * Copies one register's worth of columns. A loop that only copies lets its cache misses overlap.
   */
  private static void copy(Matrix a, int column, int[] rows, int from, int count, float[] copies) {
    for (int j = 0; j < count; j++) {
      FloatVector.fromArray(SPECIES, a.data, rows[from + j] * a.stride + column)
          .intoArray(copies, column * CHUNK + j * LANES);
    }
  }

  private static void copyWeighted(
      Matrix b, int column, int[] rows, int from, int count, float[] weights, float[] out, int at) {
    for (int j = 0; j < count; j++) {
      FloatVector.fromArray(SPECIES, b.data, rows[from + j] * b.stride + column)
          .mul(FloatVector.broadcast(SPECIES, weights[from + j]))
          .intoArray(out, at + j * LANES);
    }
  }

  private static void addTile(
      float[] copies, int row, int right, int count, float[] sums, int corner, int stride) {
    int low = placeOf(row);
    int high = placeOf(row + TILE / 2);
    FloatVector s0 = FloatVector.fromArray(SPECIES, sums, corner);
    FloatVector s1 = FloatVector.fromArray(SPECIES, sums, corner + stride);
    FloatVector s2 = FloatVector.fromArray(SPECIES, sums, corner + 2 * stride);
    FloatVector s3 = FloatVector.fromArray(SPECIES, sums, corner + 3 * stride);
    FloatVector s4 = FloatVector.fromArray(SPECIES, sums, corner + 4 * stride);
    FloatVector s5 = FloatVector.fromArray(SPECIES, sums, corner + 5 * stride);
    FloatVector s6 = FloatVector.fromArray(SPECIES, sums, corner + 6 * stride);
    FloatVector s7 = FloatVector.fromArray(SPECIES, sums, corner + 7 * stride);
    for (int j = 0; j < count * LANES; j += LANES) {
      FloatVector part = FloatVector.fromArray(SPECIES, copies, right + j);
      s0 = part.fma(FloatVector.broadcast(SPECIES, copies[low + j]), s0);
      s1 = part.fma(FloatVector.broadcast(SPECIES, copies[low + j + 1]), s1);
      s2 = part.fma(FloatVector.broadcast(SPECIES, copies[low + j + 2]), s2);
      s3 = part.fma(FloatVector.broadcast(SPECIES, copies[low + j + 3]), s3);
      s4 = part.fma(FloatVector.broadcast(SPECIES, copies[high + j]), s4);
      s5 = part.fma(FloatVector.broadcast(SPECIES, copies[high + j + 1]), s5);
      s6 = part.fma(FloatVector.broadcast(SPECIES, copies[high + j + 2]), s6);
      s7 = part.fma(FloatVector.broadcast(SPECIES, copies[high + j + 3]), s7);
    }
    s0.intoArray(sums, corner);
    s1.intoArray(sums, corner + stride);
    s2.intoArray(sums, corner + 2 * stride);
    s3.intoArray(sums, corner + 3 * stride);
    s4.intoArray(sums, corner + 4 * stride);
    s5.intoArray(sums, corner + 5 * stride);
    s6.intoArray(sums, corner + 6 * stride);
    s7.intoArray(sums, corner + 7 * stride);
  }

  /** Returns the index in the copies of a column of the chunk's first row. */
  private static int placeOf(int column) {
    return column / LANES * LANES * CHUNK + column % LANES;
  }

  private static void multiplyTile(Matrix a, int row, Matrix b, int column, float[] out) {
    float[] left = a.data;
    float[] right = b.data;
    int step = a.stride;
    int stride = b.stride;
    int start = row * step;
    FloatVector s0 = FloatVector.zero(SPECIES);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    for (int j = 0; j < a.columns(); j++) {
      FloatVector part = FloatVector.fromArray(SPECIES, right, j * stride + column);
      s0 = part.fma(FloatVector.broadcast(SPECIES, left[start + j]), s0);
      s1 = part.fma(FloatVector.broadcast(SPECIES, left[start + step + j]), s1);
      s2 = part.fma(FloatVector.broadcast(SPECIES, left[start + 2 * step + j]), s2);
      s3 = part.fma(FloatVector.broadcast(SPECIES, left[start + 3 * step + j]), s3);
      s4 = part.fma(FloatVector.broadcast(SPECIES, left[start + 4 * step + j]), s4);
      s5 = part.fma(FloatVector.broadcast(SPECIES, left[start + 5 * step + j]), s5);
      s6 = part.fma(FloatVector.broadcast(SPECIES, left[start + 6 * step + j]), s6);
      s7 = part.fma(FloatVector.broadcast(SPECIES, left[start + 7 * step + j]), s7);
    }
    int corner = row * stride + column;
    s0.intoArray(out, corner);
    s1.intoArray(out, corner + stride);
    s2.intoArray(out, corner + 2 * stride);
    s3.intoArray(out, corner + 3 * stride);
    s4.intoArray(out, corner + 4 * stride);
    s5.intoArray(out, corner + 5 * stride);
    s6.intoArray(out, corner + 6 * stride);
    s7.intoArray(out, corner + 7 * stride);
  }
}
