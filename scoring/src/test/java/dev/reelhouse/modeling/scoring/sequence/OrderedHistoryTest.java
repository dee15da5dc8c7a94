package dev.reelhouse.modeling.scoring.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.scoring.algebra.Gaussian;
import dev.reelhouse.testing.Dense;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderedHistoryTest {
  private final Random random = new Random(1);
  private final SequenceTerms terms =
      new SequenceTerms(
          Gaussian.matrix(9, 5, random),
          Gaussian.matrix(9, 5, random),
          new float[9],
          new Weights(1, 2, 3, 4));

  @Test
  void theStateIsTheOneThatTheFitUsesAndTheTermsAddUpToTheLogit() {
    int[] movies = {3, 1, 4, 5};
    long[] times = {1, 2, 10_000, 10_001};
    float[] state = terms.inputs().newVector();
    for (int step = 0; step < movies.length; step++) {
      new StateDecay(5)
          .advance(state, terms.inputs().row(movies[step]), StateDecay.afterWait(times, step));
    }

    OrderedHistory history = new OrderedHistory(terms, new StateDecay(5), movies, times);

    assertThat(StateDecay.afterWait(times, 1)).isEqualTo(1f);
    assertThat(StateDecay.afterWait(times, 2)).isEqualTo(0.5f);
    assertThat(history.state()).containsExactly(state, within(1e-5f));
    assertThat(Arrays.stream(Dense.doubles(history.termsOf(8), 4)).sum())
        .isCloseTo(terms.outputs().dot(8, state), within(1e-5));
  }

  @Test
  void ratingsOfOneSecondCountAsTheMeanOfTheirOrders() {
    float[] one =
        new OrderedHistory(terms, new StateDecay(5), new int[] {0, 1, 2}, new long[] {1, 2, 3})
            .state();
    float[] other =
        new OrderedHistory(terms, new StateDecay(5), new int[] {0, 2, 1}, new long[] {1, 2, 3})
            .state();

    OrderedHistory tied =
        new OrderedHistory(terms, new StateDecay(5), new int[] {0, 1, 2}, new long[] {1, 2, 2});

    for (int d = 0; d < one.length; d++) {
      assertThat(tied.state()[d]).isCloseTo((one[d] + other[d]) / 2, within(1e-5f));
    }
    assertThat(tied.vote(1)).isEqualTo(tied.vote(2)).isGreaterThan(tied.vote(0));
  }

  @Test
  void storedValuesGiveTheSameTerms() {
    terms.biases()[2] = 7;

    SequenceTerms read =
        SequenceTerms.ofStored(IntStream.range(0, 9).mapToObj(terms::stored).toList());

    assertThat(read.weights()).isEqualTo(terms.weights());
    assertThat(read.biases()).isEqualTo(terms.biases());
    assertThat(read.inputs().row(4)).isEqualTo(terms.inputs().row(4));
    assertThat(read.outputs().row(4)).isEqualTo(terms.outputs().row(4));
  }
}
