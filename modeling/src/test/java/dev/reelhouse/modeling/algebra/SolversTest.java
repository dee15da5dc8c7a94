package dev.reelhouse.modeling.algebra;

import static dev.reelhouse.modeling.algebra.Dense.doubles;
import static dev.reelhouse.modeling.algebra.Dense.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 25, 64, 65, 130})
  void theVectorKernelAgreesWithTheScalarOne(int columns) {
    Matrix matrix = Dense.random(50, columns, random);
    float[] x = Dense.random(1, columns, random).row(0);
    int[] rows = random.ints(40, 0, 50).toArray();
    float[] weights = Dense.random(40, 1, random).column(0);
    assertThat(Kernel.ACTIVE).isNotSameAs(Kernel.SCALAR);

    for (int to = 3; to <= rows.length; to++) {
      float[][] products = new float[2][rows.length];
      float[][] sums = {x.clone(), x.clone()};
      for (int k = 0; k < 2; k++) {
        Kernel kernel = k == 0 ? Kernel.SCALAR : Kernel.ACTIVE;
        kernel.project(matrix, rows, 3, to, x, products[k]);
        kernel.combine(matrix, rows, 3, to, weights, sums[k]);
      }
      assertThat(products[1]).containsExactly(products[0], within(1e-4f));
      assertThat(sums[1]).containsExactly(sums[0], within(1e-4f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 25, 33, 64, 65, 130})
  void bothKernelsGiveTheSameUpperTriangle(int columns) {
    Matrix matrix = Dense.random(50, columns, random);
    int[] rows = random.ints(150, 0, 50).toArray();
    float[] weights = new float[rows.length];
    for (int j = 0; j < rows.length; j++) {
      weights[j] = random.nextFloat();
    }

    Matrix scalar = Kernel.SCALAR.gram(matrix, rows, weights);
    Matrix vector = Kernel.ACTIVE.gram(matrix, rows, weights);

    for (int row = 0; row < columns; row++) {
      for (int column = row; column < columns; column++) {
        assertThat(vector.get(row, column)).isCloseTo(scalar.get(row, column), within(1e-3f));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "1, 25", "24, 25", "25, 25", "300, 25", "300, 1", "70, 64"})
  void ridgeMatchesADenseSolve(int count, int columns) {
    Matrix z = Dense.random(400, columns, random);
    int[] rows = random.ints(count, 0, 400).toArray();
    float[] y = Dense.random(count, 1, random).column(0);
    float[] weights = new float[count];
    float[] pulls = new float[count];
    for (int j = 0; j < count; j++) {
      weights[j] = j % 7 == 6 ? 0 : 2 * random.nextFloat();
      pulls[j] = weights[j] * y[j];
    }

    float[] x = new Ridge(z, rows, weights).solve(z.combine(rows, pulls));

    assertThat(doubles(x, columns))
        .containsExactly(Dense.ridge(z, rows, weights, y, filled(columns, 1)), within(2e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 9", "5, 33", "300, 33", "200, 65"})
  void warmStartedGradientStepsReachTheDenseSolve(int count, int columns) {
    Matrix z = Dense.random(400, columns - 1, random).withConstant(1);
    int[] rows = random.ints(count, 0, 400).toArray();
    float[] y = Dense.random(count, 1, random).column(0);
    float[] lambda = filled(Matrix.padded(columns), 12);
    lambda[columns - 1] = 5;

    float[] x = z.newVector();
    for (int sweep = 0; sweep < 25; sweep++) {
      x = new ConjugateGradient(z.slice(0, columns - 1), rows, lambda).improve(x, y, 3);
    }

    assertThat(doubles(x, columns))
        .containsExactly(Dense.ridge(z, rows, filled(count, 1), y, lambda), within(1e-4));
  }

  @Test
  void theSearchFindsWhatSortingAllScoresFinds() {
    Matrix items = Dense.random(150, 20, random);
    Matrix users = Dense.random(70, 20, random);
    float[] offsets = Dense.random(150, 1, random).column(0);
    int[] even = IntStream.range(0, 75).map(i -> 2 * i).toArray();

    List<List<Integer>> found =
        new TopSearch(items)
            .find(
                IntStream.range(0, 70).iterator(),
                10,
                user -> new TopSearch.Query(users.row(user), offsets, even),
                (user, best) -> IntStream.range(0, best.size()).mapToObj(best::index).toList());

    for (int user = 0; user < 70; user++) {
      float[] vector = users.row(user);
      assertThat(found.get(user))
          .isEqualTo(
              IntStream.range(0, 75)
                  .mapToObj(i -> 2 * i + 1)
                  .sorted(Comparator.comparingDouble(i -> -offsets[i] - items.dot(i, vector)))
                  .limit(10)
                  .toList());
    }
  }

  @Test
  void tiesGoToTheEarlierOffer() {
    Best best = new Best(2);
    IntStream.range(0, 4).forEach(index -> best.offer(index, index == 0 ? 0 : 1));

    assertThat(List.of(best.index(0), best.index(1))).containsExactly(1, 2);
  }
}
