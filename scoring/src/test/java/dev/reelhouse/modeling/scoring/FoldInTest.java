package dev.reelhouse.modeling.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.scoring.algebra.Gaussian;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.testing.Dense;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FoldInTest {
  private static final RatingScale SCALE = new RatingScale(-100, 100, 1);

  private final Random random = new Random(1);
  private final Scorer scorer = new Scorer(3, SCALE, factors(200), factors(40));
  private final FoldIn foldIn = new FoldIn(scorer);

  @Test
  void theFilterMatchesADenseSolveAndTheRanker() {
    History user = ratingsOf(7, 6);
    Factors movies = foldIn.ranker().movies();
    int[] rated = movies.ids().indexesOf(user.movieIds());
    float[] residuals = new float[rated.length];
    for (int j = 0; j < rated.length; j++) {
      residuals[j] = user.ratings()[j] - movies.biases()[rated[j]];
    }
    double[] z =
        Dense.ridge(
            movies.vectors()::row,
            rated,
            Dense.filled(6, 1 / foldIn.noise()),
            residuals,
            Dense.filled(5, 1));
    Suggestion top = new Recommender(foldIn.ranker()).recommend(user, 1).get(0);
    float[] design = movies.vector(top.movieId());
    double expected =
        movies.bias(top.movieId()) + IntStream.range(0, 5).mapToDouble(d -> z[d] * design[d]).sum();

    Taste taste = foldIn.of(user);

    assertThat(taste.predict(top.movieId())).isCloseTo(expected, within(1e-4));
    assertThat(top.score()).isCloseTo(expected, within(1e-4));
    assertThat(scorer.predict(taste.bias(), taste.vector(), top.movieId()))
        .isCloseTo(expected, within(1e-4));
  }

  @Test
  void enoughRatingsRecoverAKnownUser() {
    Taste taste = foldIn.of(ratingsOf(7, 39));

    assertThat(taste.vector()).containsExactly(scorer.users().storedVector(7), within(0.1f));
    assertThat(taste.predict(39)).isCloseTo(scorer.predict(7, 39), within(0.2));
  }

  @Test
  void aListNamesTheLikedMovieBehindEachEntryAndKeepsToAFilter() {
    Matrix vectors = new Matrix(6, 2);
    IntStream.range(0, 6).forEach(movie -> vectors.set(movie, movie % 2, 0.5));
    Neighbours neighbours = Neighbours.none(6);
    neighbours.movies()[1] = new int[] {5};
    neighbours.weights()[1] = new float[] {1};
    Recommender recommender =
        new Recommender(
            new Ranker(
                new Factors(Ids.of(0, 1, 2, 3, 4, 5), new float[6], vectors),
                new Feedback.Implicit(new RatingScale(1, 5, 1)),
                neighbours));
    History user =
        History.of(
            9,
            List.of(
                new History.Rating(0, 5, 0),
                new History.Rating(1, 4, 0),
                new History.Rating(77, 5, 0)));

    assertThat(recommender.recommend(user, 10))
        .extracting(entry -> entry.movieId() + " because " + entry.becauseMovieId())
        .containsExactly("5 because 1", "2 because 0", "4 because 0", "3 because 1");
    assertThat(recommender.among(id -> id == 3 || id == 0).recommend(user, 10))
        .extracting(Suggestion::movieId)
        .containsExactly(3L);
  }

  @Test
  void idsAreFoundWhateverTheirSizeAndOrder() {
    long[] given = random.longs(5000).toArray();
    Ids ids = Ids.of(List.of(given, given, new long[] {Long.MIN_VALUE, 0, Long.MAX_VALUE}));

    assertThat(ids.toArray()).hasSize(5003).isSorted();
    assertThat(ids.indexesOf(ids.toArray())).isEqualTo(Matrix.range(5003));
    assertThat(ids.indexOf(1)).isEqualTo(-1);
  }

  @Test
  void idsThatLieCloseTogetherAreFoundAtEitherEndOfTheRange() {
    for (long first : new long[] {Long.MIN_VALUE, -2, Long.MAX_VALUE - 4}) {
      Ids ids = Ids.of(first + 4, first, first + 1);
      long[] asked = {first - 1, first, first + 1, first + 2, first + 4, first + 5, ~first + 99};

      assertThat(ids.indexesOf(asked)).containsExactly(-1, 0, 1, -1, 2, -1, -1);
    }
  }

  private History ratingsOf(long user, int movies) {
    return History.of(
        user,
        LongStream.range(0, movies)
            .mapToObj(
                movie -> new History.Rating(movie, scorer.predict(user, movie), History.UNTIMED))
            .toList());
  }

  private Factors factors(int count) {
    return Factors.ofRows(
        Ids.of(LongStream.range(0, count).toArray()), Gaussian.matrix(count, 5, random));
  }
}
