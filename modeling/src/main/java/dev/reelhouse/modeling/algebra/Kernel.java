package dev.reelhouse.modeling.algebra;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * The loops on which all fitting and scoring is built. They work on the rows {@code rows[from..to)}
 * of a matrix, and take vectors that are as long as its stride.
 */
public interface Kernel {
  /** Plain loops, which run anywhere. */
  Kernel SCALAR = new ScalarKernel();

  /** SIMD loops if Java was started with --add-modules=jdk.incubator.vector, else plain ones. */
  Kernel ACTIVE = fastest();

  /** Sets out[j] to the dot product of x and the row rows[j]. */
  void project(Matrix matrix, int[] rows, int from, int to, float[] x, float[] out);

  /** Adds weights[j] times the row rows[j] to out, for each j. */
  void combine(Matrix matrix, int[] rows, int from, int to, float[] weights, float[] out);

  /** ZᵀWZ, for all these rows Z and weights W of zero or more. Only its upper triangle is set. */
  Matrix gram(Matrix matrix, int[] rows, float[] weights);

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

  /** The quick compiler makes an object of each vector, which is far slower than plain loops. */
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
