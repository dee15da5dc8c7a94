package dev.reelhouse.modeling.scoring.algebra;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * A dense matrix of floats, stored by row in one array. Rows are padded with zeros to a whole
 * number of SIMD registers, so that kernels need no loop for a remainder. Vectors that are used
 * with a matrix are padded likewise.
 */
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The floats in the widest register, that of AVX-512. */
  private static final int PADDING = 16;

  transient float[] data;
  final int stride;
  private final int rows;
  private final int columns;

  /** Creates a matrix of zeros. */
  public Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.stride = padded(columns);
    this.data = new float[Math.multiplyExact(rows, stride)];
  }

  /** A matrix of one column. */
  public static Matrix ofColumn(float[] values) {
    Matrix matrix = new Matrix(values.length, 1);
    for (int row = 0; row < values.length; row++) {
      matrix.set(row, 0, values[row]);
    }
    return matrix;
  }

  /** Returns the length of a row of {@code columns} values, including its padding. */
  public static int padded(int columns) {
    return (columns + PADDING - 1) / PADDING * PADDING;
  }

  /** The indexes from 0 to count - 1. */
  public static int[] range(int count) {
    int[] indexes = new int[count];
    for (int i = 0; i < count; i++) {
      indexes[i] = i;
    }
    return indexes;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public float get(int row, int column) {
    return data[row * stride + column];
  }

  public void set(int row, int column, double value) {
    data[row * stride + column] = (float) value;
  }

  public void add(int row, int column, double value) {
    data[row * stride + column] += (float) value;
  }

  /** A padded vector of zeros, as wide as a row. */
  public float[] newVector() {
    return new float[stride];
  }

  /** A padded copy of a row. */
  public float[] row(int row) {
    return Arrays.copyOfRange(data, row * stride, (row + 1) * stride);
  }

  /** Overwrites the start of a row with as many of the values as fit. */
  public void setRow(int row, float[] values) {
    System.arraycopy(values, 0, data, row * stride, Math.min(columns, values.length));
  }

  /** Overwrites the given rows with those of a matrix as wide as this one. */
  public void setRows(int[] indexes, Matrix values) {
    for (int i = 0; i < indexes.length; i++) {
      System.arraycopy(values.data, i * stride, data, indexes[i] * stride, stride);
    }
  }

  public float[] column(int column) {
    float[] values = new float[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = get(row, column);
    }
    return values;
  }

  public double dot(int row, float[] x) {
    int at = row * stride;
    double sum = 0;
    int d = 0;
    for (; d + 4 <= columns; d += 4) {
      sum +=
          (data[at + d] * x[d] + data[at + d + 1] * x[d + 1])
              + (data[at + d + 2] * x[d + 2] + data[at + d + 3] * x[d + 3]);
    }
    for (; d < columns; d++) {
      sum += data[at + d] * x[d];
    }
    return sum;
  }

  /** Returns the given rows, in that order. A negative index gives a row of zeros. */
  public Matrix select(int[] indexes) {
    Matrix selected = new Matrix(indexes.length, columns);
    InPlace.select(this, indexes, 0, indexes.length, selected);
    return selected;
  }

  /** Returns a copy of the columns [from, to). Columns past the last one are zeros. */
  public Matrix slice(int from, int to) {
    Matrix slice = new Matrix(rows, to - from);
    int kept = Math.min(to, columns) - from;
    for (int row = 0; row < rows; row++) {
      System.arraycopy(data, row * stride + from, slice.data, row * slice.stride, kept);
    }
    return slice;
  }

  /** Returns this matrix with the other's columns appended. */
  public Matrix beside(Matrix other) {
    Matrix both = slice(0, columns + other.columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(
          other.data, row * other.stride, both.data, row * both.stride + columns, other.columns);
    }
    return both;
  }

  /** Returns this matrix with a column of a constant value appended. */
  public Matrix withConstant(double value) {
    Matrix wider = slice(0, columns + 1);
    for (int row = 0; row < rows; row++) {
      wider.set(row, columns, value);
    }
    return wider;
  }

  public Matrix times(Matrix other) {
    Matrix product = new Matrix(rows, other.columns);
    Kernel.ACTIVE.multiply(this, rows, other, product);
    return product;
  }

  /** Returns the dot product of x with each of the given rows. */
  public float[] project(int[] indexes, float[] x) {
    float[] products = new float[indexes.length];
    Kernel.ACTIVE.project(this, indexes, 0, indexes.length, x, products);
    return products;
  }

  /** Returns the weighted sum of the given rows, padded. */
  public float[] combine(int[] indexes, float[] weights) {
    float[] sum = newVector();
    Kernel.ACTIVE.combine(this, indexes, 0, indexes.length, weights, sum);
    return sum;
  }

  /** Returns AᵀA + ridge I, where A is this matrix. */
  public Matrix gram(double ridge) {
    Matrix gram = Products.transposeTimes(this, this);
    for (int d = 0; d < columns; d++) {
      gram.add(d, d, ridge);
    }
    return gram;
  }

  /** Returns this matrix plus a multiple of another of the same shape. */
  public Matrix plus(double multiple, Matrix other) {
    Matrix sum = new Matrix(rows, columns);
    float factor = (float) multiple;
    for (int i = 0; i < data.length; i++) {
      sum.data[i] = data[i] + factor * other.data[i];
    }
    return sum;
  }

  public Matrix times(double multiple) {
    Matrix scaled = new Matrix(rows, columns);
    float factor = (float) multiple;
    for (int i = 0; i < data.length; i++) {
      scaled.data[i] = factor * data[i];
    }
    return scaled;
  }

  /** The mean of the rows, padded. */
  public float[] mean() {
    float[] shares = new float[rows];
    Arrays.fill(shares, 1f / rows);
    return combine(range(rows), shares);
  }

  /** Returns this matrix with a vector subtracted from every row. */
  public Matrix minus(float[] vector) {
    Matrix shifted = new Matrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        shifted.set(row, column, get(row, column) - vector[column]);
      }
    }
    return shifted;
  }

  public Matrix transpose() {
    Matrix transposed = new Matrix(columns, rows);
    InPlace.transpose(this, transposed);
    return transposed;
  }

  /** Returns a copy with each row scaled to length one. A row of zeros stays as it is. */
  public Matrix unitRows() {
    Matrix unit = new Matrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      double length = Math.sqrt(dot(row, row(row)));
      for (int column = 0; length > 0 && column < columns; column++) {
        unit.set(row, column, get(row, column) / length);
      }
    }
    return unit;
  }

  /** Writes whole rows without their padding. The default, float by float, slows a fit. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    byte[] bytes = new byte[columns * Float.BYTES];
    FloatBuffer floats = asFloats(bytes);
    for (int row = 0; row < rows; row++) {
      floats.put(0, data, row * stride, columns);
      out.write(bytes);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    data = new float[rows * stride];
    byte[] bytes = new byte[columns * Float.BYTES];
    FloatBuffer floats = asFloats(bytes);
    for (int row = 0; row < rows; row++) {
      in.readFully(bytes);
      floats.get(0, data, row * stride, columns);
    }
  }

  private static FloatBuffer asFloats(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
