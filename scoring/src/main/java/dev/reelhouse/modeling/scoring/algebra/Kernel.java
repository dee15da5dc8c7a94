package dev.reelhouse.modeling.scoring.algebra;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The loops on which all fitting and scoring is built. They work on the rows {@code rows[from..to)}
 * of a matrix, and take vectors that are as long as its stride.
 */
public interface Kernel {
  /** Plain loops, which run anywhere. */
  Kernel SCALAR = new ScalarKernel();

  /**
   * The kernel in use: SIMD loops if Java was started with --add-modules=jdk.incubator.vector and
   * no lowered -XX:TieredStopAtLevel, and otherwise plain ones.
   */
  Kernel ACTIVE = fastest();

  /** Sets out[j] to the dot product of x and the row rows[j]. */
  void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out);

  /** Adds weights[j] times the row rows[j] to out, for each j. */
  void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out);

  /**
   * Adds AᵀWB to the sums, for the same rows of A and B and their weights W. If A is B, the sums
   * below the diagonal may be left out.
   *
   * @param sums a row for each column of A, with those of its padding, each as long as B's stride
   */
  void addProducts(Matrix a, Matrix b, int[] rows, int from, int to, float[] weights, float[] sums);

  /**
   * Sets the first {@code rows} rows of the product to those of AB. A few later rows may be set
   * too.
   */
  void multiply(Matrix a, int rows, Matrix b, Matrix product);

  /** Returns the dot product of two padded vectors, of which the second may be longer. */
  float dot(float[] a, float[] b);

  /** Sets out[at + d] to kept * out[at + d] + multiple * x[d], for each d of a padded x. */
  void mix(float[] out, int at, float kept, float multiple, float[] x);

  /** Sets each out[d] to kept * out[d] + multiple * x[d] * y[d]. */
  void mixProducts(float[] out, float kept, float multiple, float[] x, float[] y);

  /** Adds left[i] times right to each row i. */
  void addOuter(Matrix matrix, float[] left, float[] right);

  /** Sets each value x to {@link Exponential eˣ}. */
  void exponentiate(float[] values);

  /**
   * Factorises a {@link GaussianBatch}'s systems as LLᵀ, in place. The diagonal is stored as its
   * reciprocal, and the right-hand side b becomes L⁻¹b.
   */
  void factorise(float[] systems, int size);

  /** Sets each x of a batch to L⁻ᵀx. */
  void substituteBack(float[] systems, int size, float[] x);

  private static Kernel fastest() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty() || lacksFullCompiler()) {
      return SCALAR;
    }
    try {
      return Class.forName(Kernel.class.getPackageName() + ".VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("src/main/vector was not compiled", e);
    }
  }

  /**
   * Whether the C2 compiler is turned off. C1 allocates an object for each SIMD vector, which is
   * far slower than plain loops.
   */
  private static boolean lacksFullCompiler() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && !jvm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
