package dev.reelhouse.modeling.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PredictorTest {
  private static final long DAY = 86_400;
  private static final History NONE = History.blank(1, 0);

  /** Predicts 3 plus the user's bias for every movie. */
  private final Scorer scorer =
      new Scorer(
          3,
          new RatingScale(1, 5, 1),
          new Factors(Ids.of(1, 2, 3), new float[] {0, 1, -1}, new Matrix(3, 0)),
          Factors.zeros(Ids.of(0), 0));

  private final Predictor predictor = new Predictor(scorer, Moments.of(scorer.users().rows()));

  @Test
  void aTimeAddsTheEffectOfItsDay() {
    History fitted = ratings(0, 20, 4, 100 * DAY).plus(ratings(20, 40, 2, 200 * DAY));

    double[] predictions = predict(fitted, NONE, History.UNTIMED, 100 * DAY, 150 * DAY, 200 * DAY);

    assertThat(predictions[0]).isEqualTo(predictions[2]).isEqualTo(3);
    assertThat(predictions[1]).isBetween(3.5, 4.0);
    assertThat(predictions[3]).isBetween(2.0, 2.5);
  }

  @Test
  void laterRatingsCountFromTheirTimeOnAndLessAfterALongHistory() {
    History later = ratings(100, 103, 5, 300 * DAY);

    double[] fresh = predict(NONE, later, 300 * DAY, 301 * DAY, History.UNTIMED);
    double[] settled = predict(ratings(0, 100, 3, DAY), later, History.UNTIMED);

    assertThat(fresh[0]).isEqualTo(3);
    assertThat(fresh[1]).isEqualTo(fresh[2]).isGreaterThan(4);
    assertThat(settled[0]).isBetween(3.01, 3.5);
  }

  private double[] predict(History fitted, History later, long... times) {
    return predictor.predict(fitted, later, new long[times.length], times);
  }

  private static History ratings(long from, long to, double rating, long time) {
    return History.of(
        1,
        LongStream.range(from, to).mapToObj(id -> new History.Rating(id, rating, time)).toList());
  }
}
