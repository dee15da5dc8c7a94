package dev.reelhouse.modeling.scoring.algebra;

import static dev.reelhouse.testing.Dense.doubles;
import static dev.reelhouse.testing.Dense.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.testing.Dense;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
  private static final List<Kernel> KERNELS = List.of(Kernel.SCALAR, Kernel.ACTIVE);

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 25, 64, 65, 130})
  void theVectorKernelAgreesWithTheScalarOne(int columns) {
    Matrix matrix = Gaussian.matrix(50, columns, random);
    float[] x = Gaussian.matrix(1, columns, random).row(0);
    int[] rows = random.ints(40, 0, 50).toArray();
    float[] weights = Gaussian.matrix(40, 1, random).column(0);
    assertThat(Kernel.ACTIVE).isNotSameAs(Kernel.SCALAR);

    for (int to = 3; to <= rows.length; to++) {
      float[][] products = new float[2][rows.length];
      float[][] sums = {x.clone(), x.clone()};
      for (int k = 0; k < 2; k++) {
        Kernel kernel = KERNELS.get(k);
        kernel.project(matrix, rows, 3, to, x, products[k]);
        kernel.combine(matrix, rows, 3, to, weights, sums[k]);
      }
      assertThat(products[1]).containsExactly(products[0], within(1e-4f));
      assertThat(sums[1]).containsExactly(sums[0], within(1e-4f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 25, 33, 64, 65, 130})
  void bothKernelsGiveTheSameProductsOfRows(int columns) {
    Matrix matrix = Gaussian.matrix(50, columns, random);
    int[] rows = random.ints(150, 0, 50).toArray();
    float[] weights = new float[rows.length];
    for (int j = 0; j < rows.length; j++) {
      weights[j] = random.nextFloat();
    }

    Matrix other = Gaussian.matrix(50, 21, random);
    int stride = matrix.stride;
    float[][] grams = new float[2][stride * stride];
    float[][] products = new float[2][stride * other.stride];
    for (int k = 0; k < 2; k++) {
      KERNELS.get(k).addProducts(matrix, matrix, rows, 2, rows.length, weights, grams[k]);
      KERNELS.get(k).addProducts(matrix, other, rows, 2, rows.length, weights, products[k]);
    }

    assertThat(products[1]).containsExactly(products[0], within(1e-3f));
    for (int row = 0; row < columns; row++) {
      for (int entry = row * stride + row; entry < row * stride + columns; entry++) {
        assertThat(grams[1][entry]).isCloseTo(grams[0][entry], within(1e-3f));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 25, 65})
  void bothKernelsMultiplyAndExponentiateAlike(int columns) {
    Matrix a = Gaussian.matrix(19, 37, random);
    Matrix b = Gaussian.matrix(37, columns, random);
    Matrix[] results = {new Matrix(19, columns), new Matrix(19, columns)};
    float[][] powers = {b.row(0), b.row(0)};
    for (int k = 0; k < 2; k++) {
      KERNELS.get(k).multiply(a, a.rows(), b, results[k]);
      KERNELS.get(k).addOuter(results[k], a.column(0), b.row(1));
      KERNELS.get(k).exponentiate(powers[k]);
    }

    assertThat(results[1].data).containsExactly(results[0].data, within(1e-4f));
    assertThat(powers[1]).containsExactly(powers[0], within(1e-3f));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16, 65})
  void bothKernelsMixVectorsAlike(int columns) {
    Matrix given = Gaussian.matrix(3, columns, random);
    Matrix[] results = {given.times(1), given.times(1)};
    float[][] vectors = {given.row(0), given.row(0)};
    for (int k = 0; k < 2; k++) {
      KERNELS.get(k).mixProducts(vectors[k], 0.5f, -2, given.row(1), given.row(2));
      KERNELS.get(k).mix(results[k].data, given.stride, 3, 0.25f, vectors[k]);
    }

    assertThat(results[1].data).containsExactly(results[0].data, within(1e-4f));
    assertThat(Kernel.ACTIVE.dot(vectors[0], given.row(1)))
        .isCloseTo(Kernel.SCALAR.dot(vectors[0], given.row(1)), within(1e-3f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 32})
  void bothKernelsSolveABatchAlike(int size) {
    float[] systems = new float[GaussianBatch.at(size + 1, 0)];
    for (int lane = 0; lane < GaussianBatch.SIZE; lane++) {
      Matrix gram = Gaussian.matrix(40, size + 1, random).gram(1);
      for (int row = 0; row <= size; row++) {
        for (int column = 0; column <= row; column++) {
          systems[GaussianBatch.at(row, column) + lane] = gram.get(row, column);
        }
      }
    }
    float[][] solutions = new float[2][];
    for (int k = 0; k < 2; k++) {
      float[] own = systems.clone();
      KERNELS.get(k).factorise(own, size);
      solutions[k] =
          Arrays.copyOfRange(own, GaussianBatch.at(size, 0), GaussianBatch.at(size, size));
      KERNELS.get(k).substituteBack(own, size, solutions[k]);
    }

    assertThat(solutions[1]).containsExactly(solutions[0], within(1e-3f));
  }

  @ParameterizedTest
  @ValueSource(floats = {0, -0.65f})
  void drawsHaveTheMeanAndTheCovarianceOfTheirGaussian(float correlation) {
    Matrix z = Gaussian.matrix(9, 3, random);
    int[] rows = Matrix.range(9);
    float[] y = Gaussian.matrix(9, 1, random).column(0);
    GramSum gram = new GramSum(3);
    gram.add(z, rows, 0, 9, filled(9, 1));
    float[] packed = new float[GramSum.packedLength(3)];
    gram.pack(packed, 0);
    gram.clear();
    gram.add(packed, 0);
    GaussianBatch batch = new GaussianBatch(new Matrix(0, 3).gram(2), correlation);
    Matrix means = new Matrix(13_000, 3);
    Matrix draws = new Matrix(13_000, 3);

    Matrix before = draws;
    for (int sweep = 0; sweep < 12; sweep++) {
      before = draws.times(1);
      for (int first = 0; first < draws.rows(); first += 13) {
        for (int lane = 0; lane < 13; lane++) {
          batch.set(lane, gram, z.combine(rows, y), random);
        }
        batch.solve(13, first, means, draws);
      }
    }

    double[] exact = Dense.ridge(z::row, rows, filled(9, 1), y, filled(3, 2));
    assertThat(doubles(means.row(12_999), 3)).containsExactly(exact, within(1e-5));
    assertThat(doubles(Moments.of(draws).mean(), 3)).containsExactly(exact, within(0.02));
    assertThat(Moments.of(draws).covariance().times(z.gram(2)).data)
        .containsExactly(new Matrix(0, 3).gram(1).data, within(0.05f));
    Matrix both = Moments.of(draws.beside(before)).covariance();
    assertThat(both.get(0, 3) / both.get(0, 0)).isCloseTo(correlation, within(0.03f));
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "1, 25", "24, 25", "25, 25", "300, 25", "300, 1", "70, 64"})
  void ridgeMatchesADenseSolve(int count, int columns) {
    Matrix z = Gaussian.matrix(400, columns, random);
    int[] rows = random.ints(count, 0, 400).toArray();
    float[] y = Gaussian.matrix(count, 1, random).column(0);
    float[] weights = new float[count];
    float[] pulls = new float[count];
    for (int j = 0; j < count; j++) {
      weights[j] = j % 7 == 6 ? 0 : 2 * random.nextFloat();
      pulls[j] = weights[j] * y[j];
    }

    float[] x = new Ridge(z, rows, weights).solve(z.combine(rows, pulls));

    assertThat(doubles(x, columns))
        .containsExactly(Dense.ridge(z::row, rows, weights, y, filled(columns, 1)), within(2e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 20})
  void theSearchFindsWhatSortingAllScoresFinds(int split) {
    // Lengths vary as popularity does, so that most tiles are skipped.
    Matrix items = Gaussian.matrix(1500, 20, random);
    for (int i = 0; i < items.rows() * 20; i++) {
      items.set(i / 20, i % 20, items.get(i / 20, i % 20) * 30 / (1 + i / 20 * 7 % 1500));
    }
    Matrix users = Gaussian.matrix(70, 20, random);
    float[] offsets = Gaussian.matrix(1500, 1, random).times(0.2).column(0);
    int[] even = IntStream.range(0, 750).map(i -> 2 * i).toArray();
    float[] extras = new float[1500];
    SparseSum sum = new SparseSum(1500);
    for (int item : random.ints(300, 0, 1500).toArray()) {
      float extra = (float) random.nextGaussian();
      extras[item] += extra;
      sum.add(item, extra);
    }
    SparseSum.Entries entries = sum.take();

    List<List<Integer>> found =
        new TopSearch(items, split, new float[1500])
            .withOffsets(offsets)
            .find(
                IntStream.range(0, 70).iterator(),
                10,
                user -> new TopSearch.Query(users.row(user), entries, even),
                (user, best) -> IntStream.range(0, best.size()).mapToObj(best::index).toList());

    for (int user = 0; user < 70; user++) {
      float[] vector = users.row(user);
      assertThat(found.get(user))
          .isEqualTo(
              IntStream.range(0, 750)
                  .mapToObj(i -> 2 * i + 1)
                  .sorted(
                      Comparator.comparingDouble(
                          i -> -offsets[i] - extras[i] - items.dot(i, vector)))
                  .limit(10)
                  .toList());
    }
  }

  @Test
  void tiesGoToTheLowerIndex() {
    Best best = new Best(2);
    IntStream.of(3, 0, 2, 1).forEach(index -> best.offer(index, index == 0 ? 0 : 1));

    assertThat(List.of(best.index(0), best.index(1))).containsExactly(1, 2);
  }
}
