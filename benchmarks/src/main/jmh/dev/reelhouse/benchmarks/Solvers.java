package dev.reelhouse.benchmarks;

import dev.reelhouse.modeling.matrix.StandardisedAxis;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.HalfSweep;
import dev.reelhouse.modeling.scoring.algebra.ConjugateGradient;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Ridge;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times the solvers on one user with 150 ratings among 10,000 movies, at rank 64. A fork uses the
 * Vector API's kernel only if its JVM has that module.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Solvers {
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  private final Matrix movies = new Matrix(10_000, 64);
  private final float[] penalties = new float[Matrix.padded(65)];
  private final float[] ratings = new float[150];
  private final StandardisedAxis fixed = new StandardisedAxis(movies, new float[10_000], 0, 1);
  private int[] rated;

  @Setup
  public void draw() {
    Random random = new Random(1);
    for (int i = 0; i < movies.rows() * movies.columns(); i++) {
      movies.set(i / movies.columns(), i % movies.columns(), 0.2 * random.nextGaussian());
    }
    rated = random.ints(ratings.length, 0, movies.rows()).sorted().toArray();
    for (int j = 0; j < ratings.length; j++) {
      ratings[j] = random.nextFloat();
    }
    Arrays.fill(penalties, 10);
  }

  @Benchmark
  public float[] gradientStepsScalar() {
    float[] start = new float[penalties.length];
    return new HalfSweep(2, count -> penalties)
        .improve(new MatrixLine(0, rated, ratings), start, fixed);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = VECTOR_API)
  public float[] gradientStepsVector() {
    return gradientStepsScalar();
  }

  @Benchmark
  public float[] choleskyScalar() {
    return new Ridge(movies, rated, ratings).solve(movies.combine(rated, ratings));
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = VECTOR_API)
  public float[] choleskyVector() {
    return choleskyScalar();
  }
}
