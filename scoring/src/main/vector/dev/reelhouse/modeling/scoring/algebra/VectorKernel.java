package dev.reelhouse.modeling.scoring.algebra;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * SIMD loops. Each keeps several independent sums, so that none waits for the last multiply-add.
 */
final class VectorKernel implements Kernel {
  static final int LANES = Math.max(4, Math.min(16, FloatVector.SPECIES_PREFERRED.length()));
  static final VectorSpecies<Float> SPECIES =
      VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));

  @Override
  public void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    VectorDots.project(matrix, rows, from, to, x, out);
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
  public void multiply(Matrix a, int rows, Matrix b, Matrix product) {
    int row = 0;
    for (; row < rows && row + VectorProducts.TILE <= a.rows(); row += VectorProducts.TILE) {
      VectorProducts.multiply(a, row, b, product);
    }
    for (; row < rows; row++) {
      product.setRow(row, b.combine(Matrix.range(a.columns()), a.row(row)));
    }
  }

  @Override
  public float dot(float[] a, float[] b) {
    return VectorDots.dot(a, b);
  }

  @Override
  public void mix(float[] out, int at, float kept, float multiple, float[] x) {
    FloatVector keeping = FloatVector.broadcast(SPECIES, kept);
    FloatVector adding = FloatVector.broadcast(SPECIES, multiple);
    for (int i = 0; i < x.length; i += LANES) {
      FloatVector.fromArray(SPECIES, x, i)
          .fma(adding, FloatVector.fromArray(SPECIES, out, at + i).mul(keeping))
          .intoArray(out, at + i);
    }
  }

  @Override
  public void mixProducts(float[] out, float kept, float multiple, float[] x, float[] y) {
    FloatVector keeping = FloatVector.broadcast(SPECIES, kept);
    FloatVector adding = FloatVector.broadcast(SPECIES, multiple);
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(SPECIES, x, i)
          .mul(FloatVector.fromArray(SPECIES, y, i))
          .fma(adding, FloatVector.fromArray(SPECIES, out, i).mul(keeping))
          .intoArray(out, i);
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
              .min(FloatVector.broadcast(SPECIES, Exponential.HIGHEST))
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

  /** Combines the rows in four registers' worth of columns, one row at a time. */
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

  /** Combines the rows in two registers' worth of columns, one row at a time. */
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

  /** Combines the rows in one register's worth of columns, two rows at a time. */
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
