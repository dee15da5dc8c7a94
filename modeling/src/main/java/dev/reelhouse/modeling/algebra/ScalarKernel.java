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
  public String toString() {
    return "scalar loops";
  }
}
