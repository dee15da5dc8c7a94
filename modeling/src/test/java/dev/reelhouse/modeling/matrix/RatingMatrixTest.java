package dev.reelhouse.modeling.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RatingMatrixTest {
  private static final int USERS = 9000;

  /** The first movies have raters enough to be summed by ranges of users, and the last do not. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMoviesSumsTakeEachOfItsRatingsOnce(boolean onDriver) {
    int[] everyNth = {1, 3, 50, 700, USERS};
    List<Row> rows = new ArrayList<>();
    float[][] expected = new float[2][everyNth.length];
    for (int movie = 0; movie < everyNth.length; movie++) {
      for (int user = 0; user < USERS; user += everyNth[movie]) {
        rows.add(GivenRatings.rating(user, movie, 1 + user % 5, null));
        expected[0][movie]++;
        expected[1][movie] += (1 + user % 5) * (user % 7);
      }
    }

    try (Ratings ratings =
            onDriver ? GivenRatings.inBlocks(rows, 2) : GivenRatings.onExecutors(rows, 2);
        RatingMatrix matrix = new RatingMatrix(ratings)) {
      Matrix sums =
          matrix.sumByMovie(
              matrix.blocks().map(MatrixBlock::userIds),
              2,
              (ids, movie, sum) -> {
                for (int j = 0; j < movie.size(); j++) {
                  sum[0]++;
                  sum[1] += movie.ratings()[j] * (ids[movie.others()[j]] % 7);
                }
              });

      assertThat(new float[][] {sums.column(0), sums.column(1)}).isDeepEqualTo(expected);
    }
  }
}
