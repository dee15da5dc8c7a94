package dev.reelhouse.modeling.evaluation;

import static dev.reelhouse.modeling.GivenRatings.inBlocks;
import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.method.baseline.MeanModel;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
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
  void listsAreScoredForKnownUsersAndNewOnes() {
    // User 1 gets 20, 30, 40 and likes 30 and a new movie. User 2 gets 30, 40 and likes 30. User 3
    // gets nothing. User 7 is new: from their 10 they get 20, 30, 40, and go on to like 40.
    ListQuality lists =
        lists(
            rating(1, 20, 3, 8L),
            rating(1, 30, 4, 9L),
            rating(1, 99, 5, 9L),
            rating(2, 30, 5, 9L),
            rating(3, 99, 2, 9L),
            rating(7, 10, 5, 8L),
            rating(7, 40, 5, 9L));
    Traits genres =
        new Traits(Map.of(20L, List.of("genre:A", "genre:B"), 30L, List.of("genre:A", "decade:1")));

    Map<String, Estimate> old = lists.ofUsers(false).metrics(known, genres);
    assertThat(old.get("ndcg@10").count()).isEqualTo(2);
    assertThat(old.get("ndcg@10").value()).isCloseTo((0.63093 / (1 + 0.63093) + 1) / 2, CLOSE);
    assertThat(old.get("recall@10").value()).isCloseTo((0.5 + 1) / 2, CLOSE);
    // Student's t for one degree of freedom, times the standard error.
    assertThat(old.get("recall@10").margin()).isCloseTo(12.7062 * 0.25, CLOSE);
    assertThat(old.get("hit@10").value()).isCloseTo(2.0 / 3, CLOSE);
    assertThat(old.get("coverage@10").value()).isCloseTo(0.75, CLOSE);
    Map<String, Estimate> fresh = lists.ofUsers(true).metrics(known, genres);
    assertThat(fresh.get("ndcg@10").value()).isCloseTo(0.5, CLOSE);
    assertThat(fresh.get("ndcg@10").hasInterval()).isFalse();
    assertThat(fresh.get("novelty@10").value()).isCloseTo((0.58496 + 2 * 1.58496) / 3, CLOSE);
    assertThat(fresh.get("diversity@10").value()).isCloseTo(0.5, CLOSE);
  }

  @Test
  void aReplayKnowsOnlyStrictlyEarlierTestRatings() {
    DistributedScorer bias = BiasModel.fit(known);
    HoldOut together = holdOut(rating(2, 30, 5, 9L), rating(2, 40, 5, 9L));
    HoldOut inTurn = holdOut(rating(2, 30, 5, 8L), rating(2, 40, 5, 9L));

    assertThat(together.withTimes(bias, true)).isEqualTo(together.withTimes(bias, false));
    assertThat(inTurn.withTimes(bias, true).rmse())
        .isLessThan(inTurn.withTimes(bias, false).rmse() - 0.01);
  }

  @Test
  void aLossIsClearOnlyIfTheUsersAgreeOnIt() {
    DistributedScorer three = MeanModel.fit(known);
    Scorer shared = three.shared();
    DistributedScorer four =
        DistributedScorer.of(4, shared.scale(), three.users(), shared.movies());
    List<Row> threes = LongStream.range(0, 5).mapToObj(user -> rating(user, 1, 3, 9L)).toList();
    List<Row> mixed = List.of(rating(1, 1, 3, 9L), rating(2, 1, 1, 9L), rating(3, 1, 5, 9L));

    Difference clear = Difference.ofErrors(three, four, inBlocks(threes, 2)).get(0);
    Difference unclear = Difference.ofErrors(three, four, inBlocks(mixed, 2)).get(0);
    Difference absolute = Difference.ofErrors(three, four, inBlocks(mixed, 2)).get(1);

    assertThat(List.of(clear.first(), clear.second())).containsExactly(0.0, 1.0);
    assertThat(clear.isClearlyWorse(0.01)).isTrue();
    assertThat(unclear.second()).isGreaterThan(unclear.first());
    assertThat(unclear.isClearlyWorse(0.01)).isFalse();
    assertThat(unclear.isLikelyWorse(0.01)).isFalse();

    // The users' losses are 1, 5 and -3 in squared error, and 1, 1 and -1 in absolute error.
    double t = 4.302653;
    assertThat(unclear.margin())
        .isCloseTo(t * 4 / Math.sqrt(3) / (Math.sqrt(8 / 3.0) + Math.sqrt(11 / 3.0)), within(1e-5));
    assertThat(absolute.first()).isCloseTo(4 / 3.0, within(1e-9));
    assertThat(absolute.second()).isCloseTo(5 / 3.0, within(1e-9));
    assertThat(absolute.margin()).isCloseTo(t * 2 / 3, within(1e-5));

    Difference likely = new Difference("RMSE", 1, 1.1, new Estimate(0.21, 0.3, 50));
    assertThat(likely.isClearlyWorse(0.01)).isFalse();
    assertThat(likely.isLikelyWorse(0.01)).isTrue();
    assertThat(likely.isLikelyWorse(0.2)).isFalse();
  }

  private ListQuality lists(Row... rows) {
    return ListHoldOut.of(known, inBlocks(List.of(rows), 2), 100)
        .measure(PopularityModel.fit(known, 0));
  }

  private HoldOut holdOut(Row... rows) {
    return new HoldOut(known, inBlocks(List.of(rows), 2));
  }
}
