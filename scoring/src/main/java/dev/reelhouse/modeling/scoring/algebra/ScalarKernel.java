package dev.reelhouse.modeling.scoring.algebra;

/** Plain loops, for a JVM without the Vector API. */
final class ScalarKernel implements Kernel {
  /** Processes two rows at a time, so that the CPU can overlap their independent sums. */
  @Override
  public void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out) {
    float[] data = matrix.data;
    int columns = matrix.columns();
    for (int j = from; j < to; j += 2) {
      int k = Math.min(j + 1, to - 1);
      int first = rows[j] * matrix.stride;
      int second = rows[k] * matrix.stride;
      float firstSum = 0;
      float secondSum = 0;
      for (int d = 0; d < columns; d++) {
        firstSum += data[first + d] * x[d];
        secondSum += data[second + d] * x[d];
      }
      out[j] = firstSum;
      out[k] = secondSum;
    }
  }

  /** Adds four rows in each pass over the result, with the terms still in their order. */
  @Override
  public void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out) {
    float[] data = matrix.data;
    int columns = matrix.columns();
    int j = from;
    for (; j + 4 <= to; j += 4) {
      int a = rows[j] * matrix.stride;
      int b = rows[j + 1] * matrix.stride;
      int c = rows[j + 2] * matrix.stride;
      int e = rows[j + 3] * matrix.stride;
      float wa = weights[j];
      float wb = weights[j + 1];
      float wc = weights[j + 2];
      float we = weights[j + 3];
      for (int d = 0; d < columns; d++) {
        out[d] = out[d] + wa * data[a + d] + wb * data[b + d] + wc * data[c + d] + we * data[e + d];
      }
    }
    for (; j < to; j++) {
      int start = rows[j] * matrix.stride;
      float weight = weights[j];
      for (int d = 0; d < columns; d++) {
        out[d] += weight * data[start + d];
      }
    }
  }

  @Override
  public void addProducts(
      Matrix a, Matrix b, int[] rows, int from, int to, float[] weights, float[] sums) {
    for (int j = from; j < to; j++) {
      int start = rows[j] * b.stride;
      for (int d = 0; d < a.columns(); d++) {
        float weight = weights[j] * a.get(rows[j], d);
        for (int e = a.equals(b) ? d : 0; e < b.columns(); e++) {
          sums[d * b.stride + e] += weight * b.data[start + e];
        }
      }
    }
  }

  @Override
  public void multiply(Matrix a, int rows, Matrix b, Matrix product) {
    int[] all = Matrix.range(a.columns());
    for (int row = 0; row < rows; row++) {
      float[] sum = b.newVector();
      combine(b, all, 0, all.length, a.row(row), sum);
      product.setRow(row, sum);
    }
  }

  /** Adding four terms at a time shortens the chain of dependent sums. */
  @Override
  public float dot(float[] a, float[] b) {
    float sum = 0;
    for (int d = 0; d < a.length; d += 4) {
      sum += (a[d] * b[d] + a[d + 1] * b[d + 1]) + (a[d + 2] * b[d + 2] + a[d + 3] * b[d + 3]);
    }
    return sum;
  }

  @Override
  public void mix(float[] out, int at, float kept, float multiple, float[] x) {
    for (int d = 0; d < x.length; d++) {
      out[at + d] = kept * out[at + d] + multiple * x[d];
    }
  }

  @Override
  public void mixProducts(float[] out, float kept, float multiple, float[] x, float[] y) {
    for (int d = 0; d < out.length; d++) {
      out[d] = kept * out[d] + multiple * x[d] * y[d];
    }
  }

  @Override
  public void addOuter(Matrix matrix, float[] left, float[] right) {
    for (int row = 0; row < matrix.rows(); row++) {
      for (int d = 0; d < matrix.columns(); d++) {
        matrix.data[row * matrix.stride + d] += left[row] * right[d];
      }
    }
  }

  @Override
  public void exponentiate(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Exponential.of(values[i]);
    }
  }

  @Override
  public void factorise(float[] systems, int size) {
    float[] sums = new float[GaussianBatch.SIZE];
    for (int j = 0; j < size; j++) {
      int diagonal = GaussianBatch.at(j, j);
      for (int i = j; i <= size; i++) {
        int entry = GaussianBatch.at(i, j);
        System.arraycopy(systems, entry, sums, 0, sums.length);
        for (int m = 0; m < j; m++) {
          subtract(sums, systems, GaussianBatch.at(i, m), systems, GaussianBatch.at(j, m));
        }
        for (int lane = 0; lane < sums.length; lane++) {
          float pivot = systems[diagonal + lane];
          systems[entry + lane] =
              i > j
                  ? sums[lane] * pivot
                  : 1 / (float) Math.sqrt(Math.max(sums[lane], Cholesky.SMALLEST_PIVOT * pivot));
        }
      }
    }
  }

  @Override
  public void substituteBack(float[] systems, int size, float[] x) {
    float[] sums = new float[GaussianBatch.SIZE];
    for (int j = size - 1; j >= 0; j--) {
      System.arraycopy(x, j * sums.length, sums, 0, sums.length);
      for (int i = size - 1; i > j; i--) {
        subtract(sums, systems, GaussianBatch.at(i, j), x, i * sums.length);
      }
      for (int lane = 0; lane < sums.length; lane++) {
        x[j * sums.length + lane] = sums[lane] * systems[GaussianBatch.at(j, j) + lane];
      }
    }
  }

  private static void subtract(float[] sums, float[] a, int atA, float[] b, int atB) {
    for (int lane = 0; lane < sums.length; lane++) {
      sums[lane] -= a[atA + lane] * b[atB + lane];
    }
  }

  @Override
  public String toString() {
    return "scalar loops";
  }
}
