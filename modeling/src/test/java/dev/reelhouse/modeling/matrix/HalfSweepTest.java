package dev.reelhouse.modeling.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.testing.Dense;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfSweepTest {
  @ParameterizedTest
  @CsvSource({"1, 9", "5, 33", "300, 33", "200, 65"})
  void warmStartedGradientStepsReachTheDenseSolve(int count, int columns) {
    SeededRandom random = new SeededRandom(1);
    Matrix z = random.normal(LongStream.range(0, 400).toArray(), columns - 1, 1).withConstant(1);
    int[] rows = random.of(-1).generator().ints(count, 0, 400).toArray();
    float[] y = random.of(-2).normal(LongStream.range(0, count).toArray(), 1, 1).column(0);
    float[] lambda = new float[Matrix.padded(columns)];
    Arrays.fill(lambda, 12);
    lambda[columns - 1] = 5;

    float[] x = z.newVector();
    Regression loss = new StandardisedAxis(z.slice(0, columns - 1), new float[400], 0, 1);
    for (int sweep = 0; sweep < 25; sweep++) {
      x = new HalfSweep(3, size -> lambda).improve(new MatrixLine(0, rows, y), x, loss);
    }

    double[] exact =
        Dense.ridge(z::row, rows, Dense.filled(count, 1), y, Arrays.copyOf(lambda, columns));
    assertThat(Dense.doubles(x, columns)).containsExactly(exact, within(1e-4));
  }
}
