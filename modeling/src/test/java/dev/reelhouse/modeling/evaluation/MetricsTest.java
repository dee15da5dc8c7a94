package dev.reelhouse.modeling.evaluation;

import static dev.reelhouse.modeling.GivenRatings.inBlocks;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.method.baseline.MeanModel;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.scoring.FoldIn;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Taste;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Each metric against an example that is worked by hand. */
class MetricsTest {
  private static final Offset<Double> CLOSE = within(1e-4);

  /** The mean is 3. Movie 10 has three ratings, 20 has two, and 30 and 40 one each. */
  private final RatingMatrix known =
      new RatingMatrix(
          inBlocks(
              List.of(
                  rating(1, 10, 5, 1L),
                  rating(2, 10, 1, 1L),
                  rating(2, 20, 3, 2L),
                  rating(3, 10, 3, 1L),
                  rating(3, 20, 2, 2L),
                  rating(3, 30, 4, 3L),
                  rating(3, 40, 3, 4L)),
              2));

  @Test
  void everyRowIsInOneSlice() {
    Map<Slice, Errors> errors =
        holdOut(
                rating(1, 20, 4, 9L),
                rating(1, 99, 1, 9L),
                rating(7, 10, 3.5, 9L),
                rating(7, 99, 5, 9L))
            .errors(MeanModel.fit(known));

    assertThat(errors.get(Slice.ALL).rmse()).isCloseTo(Math.sqrt((1 + 4 + 0.25 + 4) / 4), CLOSE);
    assertThat(errors.get(Slice.ALL).mae()).isCloseTo((1 + 2 + 0.5 + 2) / 4, CLOSE);
    assertThat(errors.get(Slice.WARM).rmse()).isCloseTo(1, CLOSE);
    assertThat(errors.get(Slice.COLD_USER).rmse()).isCloseTo(0.5, CLOSE);
    assertThat(errors.get(Slice.COLD_MOVIE).rows()).isEqualTo(2);
  }

  @Test
  void theIntervalTreatsUsersAsTheSample() {
    // The users' squared errors, 2 and 3, are 0.5 off their share: the MSE's error is √(0.5·2)/4.
    Errors errors = Errors.ofUser(1, -1).plus(Errors.ofUser(1, Math.sqrt(2)));

    assertThat(errors.rmseLow()).isCloseTo(Math.sqrt(1.25 - 1.96 * 0.25), CLOSE);
    assertThat(errors.rmseHigh()).isCloseTo(Math.sqrt(1.25 + 1.96 * 0.25), CLOSE);
    assertThat(Errors.ofUser(1, 2).hasInterval()).isFalse();
  }

  @Test
  void listsCountLikedMoviesOfKnownUsers() {
    // User 1 gets 20, 30, 40 and likes 30 and a new movie. User 2 gets 30, 40 and likes 30.
    ListQuality lists =
        holdOut(
                rating(1, 20, 3, 9L),
                rating(1, 30, 4, 9L),
                rating(1, 99, 5, 9L),
                rating(2, 30, 5, 9L),
                rating(3, 99, 2, 9L),
                rating(7, 10, 5, 9L))
            .lists(PopularityModel.fit(known));

    assertThat(lists.users()).isEqualTo(2);
    assertThat(lists.ndcg()).isCloseTo((0.63093 / (1 + 0.63093) + 1) / 2, CLOSE);
    assertThat(lists.recall()).isCloseTo((0.5 + 1) / 2, CLOSE);
    assertThat(lists.coverage(4)).isCloseTo(0.75, CLOSE);
  }

  @Test
  void aReplayKnowsOnlyStrictlyEarlierRatings() {
    Scorer bias = BiasModel.fit(known);
    Taste taste = new FoldIn(bias).newUser();
    taste.drift();
    taste.observe(10, 1);
    // User 2's known rating of movie 20 is no earlier than these, and nor is either of the two.
    double errors = Math.abs(taste.predict(30) - 5) + Math.abs(taste.predict(40) - 5);

    Errors replay = holdOut(rating(2, 30, 5, 2L), rating(2, 40, 5, 2L)).replay(bias);

    assertThat(replay.rows()).isEqualTo(2);
    assertThat(replay.absolute()).isCloseTo(errors, within(1e-9));
  }

  private HoldOut holdOut(Row... rows) {
    return new HoldOut(known, inBlocks(List.of(rows), 2));
  }
}
