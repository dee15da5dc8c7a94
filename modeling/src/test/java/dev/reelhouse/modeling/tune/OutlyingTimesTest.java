package dev.reelhouse.modeling.tune;

import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.warehouse.build.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A few rows with a wrong time, or with none, change nothing for the others. */
class OutlyingTimesTest {
  private static final long START = 1_360_000_000;
  private static final long HOUR = 3600;
  private static final int ROWS = 3000;
  private static final long END = START + (ROWS - 1) * HOUR;
  private static final int MOVIES = 30;

  /**
   * The outliers are in 1970, a year before the rest, ten days and three years after, and in 2099.
   */
  @ParameterizedTest
  @NullSource
  @ValueSource(longs = {1, START - 8760 * HOUR, END + 240 * HOUR, END + 26_280 * HOUR, 4070908800L})
  void popularityFadesAsItDoesWithoutThem(Long time) {
    List<Row> rows = hourly();
    float[] clean = popularity(rows);
    IntStream.range(0, 5).forEach(user -> rows.add(rating(1000 + user, 0, 5, time)));

    Timeline timeline = matrix(rows).timeline();

    assertThat(List.of(timeline.quantile(0), timeline.quantile(1))).containsExactly(START, END);
    // The scores add up to a user's mean number of ratings, which the five new users lower.
    float[] scores = popularity(rows);
    for (int movie = 0; movie < MOVIES; movie++) {
      assertThat(scores[movie] / scores[MOVIES - 1])
          .isCloseTo(clean[movie] / clean[MOVIES - 1], within(0.001f));
    }
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(longs = START)
  void aFewTimesDoNotOrderRatingsThatHaveNoneOrAllTheSame(Long usual) {
    List<Row> rows = new ArrayList<>();
    IntStream.range(0, 200).forEach(user -> rows.add(rating(user, 0, 4, usual)));
    rows.add(rating(0, 1, 4, END));
    rows.add(rating(1, 1, 4, END + HOUR));

    float[] scores = popularity(rows);

    assertThat(matrix(rows).timeline().isOrdered()).isFalse();
    assertThat(scores[0] / scores[1]).isCloseTo(100, within(0.01f));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
  void tuningFitsRatingsWithNoTimeAndHoldsOutTheSameAsWithoutThem(Split split) {
    Validation fitted = Validation.fittedPart(split, 0.6, matrix(hourly()), TrainOptions.DEFAULTS);
    History timed = history(0, 10, START);
    History untimed = history(10, 40, History.UNTIMED);
    History held = fitted.heldOutPart().apply(timed);

    assertThat(held.movieIds()).isNotEmpty();
    assertThat(fitted.heldOutPart().apply(timed.plus(untimed)).movieIds())
        .isEqualTo(held.movieIds());
    assertThat(fitted.apply(timed.plus(untimed)).movieIds())
        .contains(untimed.movieIds())
        .hasSize(40 - held.size());
  }

  @Test
  void tuningHoldsOutRatingsWithNoTimeWhereTheSplitIsRandom() {
    Validation fitted =
        Validation.fittedPart(Split.RANDOM, 0.6, matrix(hourly()), TrainOptions.DEFAULTS);

    assertThat(fitted.heldOutPart().apply(history(0, 40, History.UNTIMED)).size()).isEqualTo(8);
  }

  /** One rating an hour. Each movie is rated by 100 users in turn, and each user comes once. */
  private static List<Row> hourly() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      rows.add(rating(10_000 + i, i * MOVIES / ROWS, 1 + i % 5, START + i * HOUR));
    }
    return rows;
  }

  private static History history(long firstMovie, long endMovie, long time) {
    return History.of(
        1,
        LongStream.range(firstMovie, endMovie)
            .mapToObj(movie -> new History.Rating(movie, 3, time))
            .toList());
  }

  private static RatingMatrix matrix(List<Row> rows) {
    return new RatingMatrix(GivenRatings.inBlocks(rows, 2));
  }

  private static float[] popularity(List<Row> rows) {
    return PopularityModel.fit(matrix(rows), 128).movies().biases();
  }
}
