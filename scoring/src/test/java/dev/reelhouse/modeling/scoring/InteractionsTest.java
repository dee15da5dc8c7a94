package dev.reelhouse.modeling.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.warehouse.EventKinds;
import java.util.List;
import org.junit.jupiter.api.Test;

class InteractionsTest {
  @Test
  void eventsAddUpAndAnExclusionTakesTheMovieOutOfTheHistory() {
    History ratings =
        History.of(
            7,
            List.of(
                new History.Rating(1, 2, 50),
                new History.Rating(4, 5, 60),
                new History.Rating(9, 3, 70)));
    History joined =
        Interactions.of(
            ratings,
            List.of(
                new Interactions.Event(2, 1, 30),
                new Interactions.Event(1, 0.25f, 10),
                new Interactions.Event(2, 3, 20),
                new Interactions.Event(2, 1, History.UNTIMED),
                new Interactions.Event(3, 5, 10),
                new Interactions.Event(3, EventKinds.EXCLUDES, 11),
                new Interactions.Event(4, EventKinds.EXCLUDES, 12)),
            4);
    assertThat(joined.movieIds()).containsExactly(1, 2, 9);
    assertThat(joined.ratings()).containsExactly(2, 4, 3);
    assertThat(joined.times()).containsExactly(50, 20, 70);
    assertThat(joined.amounts()).containsExactly(1, 5, 1);
    assertThat(joined.restriction().excluded()).containsExactly(3, 4);
    assertThat(joined.filter(j -> j == 1).plus(joined.filter(j -> j != 1)))
        .usingRecursiveComparison()
        .isEqualTo(joined);
  }

  @Test
  void amountsAreDampedAndCountTheSameInAnyUnit() {
    Feedback feedback = new Feedback.Implicit(new RatingScale(1, 1, 1), 0.5);
    for (float unit : new float[] {1, 60}) {
      History user =
          Interactions.of(
              History.blank(1, 0),
              List.of(new Interactions.Event(1, unit, 1), new Interactions.Event(2, 9 * unit, 2)),
              1);
      assertThat(feedback.emphasis(user)).containsExactly(new float[] {0.5f, 1.5f}, within(1e-6f));
    }
  }
}
