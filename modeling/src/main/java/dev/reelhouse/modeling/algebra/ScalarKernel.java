package dev.reelhouse.modeling.algebra;

/** Plain loops, for a JVM without the Vector API. */
final class ScalarKernel implements Kernel {
  @Override
  public void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    float[] data = matrix.data;
    for (int j = from; j < to; j++) {
      int start = rows[j] * matrix.stride;
      float sum = 0;
      for (int d = 0; d < matrix.columns(); d++) {
        sum += data[start + d] * x[d];
      }
      out[j] = sum;
    }
  }

  @Override
  public void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out) {
    float[] data = matrix.data;
    for (int j = from; j < to; j++) {
      int start = rows[j] * matrix.stride;
      float weight = weights[j];
      for (int d = 0; d < matrix.columns(); d++) {
        out[d] += weight * data[start + d];
      }
    }
  }

  @Override
  public Matrix gram(Matrix matrix, int[] rows, float[] weights) {
    int size = matrix.columns();
    Matrix gram = new Matrix(size, size);
    for (int j = 0; j < rows.length; j++) {
      int start = rows[j] * matrix.stride;
      for (int d = 0; d < size; d++) {
        float weight = weights[j] * matrix.data[start + d];
        for (int e = d; e < size; e++) {
          gram.data[d * gram.stride + e] += weight * matrix.data[start + e];
        }
      }
    }
    return gram;
  }

  @Override
  public String toString() {
    return "scalar loops";
  }
}
