package dev.reelhouse.reporting.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ListFiguresTest {
  @Test
  void aMovedItemIsNotNewAndExploredPlacesAndUsersWithOneListDoNotCount() {
    ListSample before = new ListSample(1);
    list(before::add, 1, 10, 20, 30);
    list(before::add, 2, 10, 20, -98);
    ListSample after = new ListSample(1);
    list(after::add, 1, 20, 10, 40);
    list(after::add, 2, 10, 20, -99);
    list(after::add, 3, 50, 60, 70);

    assertThat(after.changeSince(before).describe())
        .isEqualTo(
            "20.0% of the places in the lists hold a new item, and the first item changed for 1 of"
                + " the 2 users with a list in both runs (50.0%).");
    assertThat(after.changeSince(after)).isEqualTo(new ListChange(3, 8, 0, 0, false));
  }

  @Test
  void aSampleHasTheSameUsersOnBothSidesAndIsLabelled() {
    ListSample before = new ListSample(0.1);
    ListSample after = new ListSample(0.1);
    for (long user = 0; user < 20_000; user++) {
      list(before::add, user, 1, 2);
      list(after::add, user, user % 4 == 0 ? 3 : 1, 2);
    }

    ListChange change = after.changeSince(before);

    assertThat(change.users()).isBetween(1800L, 2200L);
    assertThat(change.shareOfFirsts()).isCloseTo(0.25, within(0.04));
    assertThat(change.describe()).contains("a sample of");
  }

  @Test
  void theMostListedMoviesAndTheGenresLeaveOutExploredPlaces() {
    ListTally tally = new ListTally();
    list(tally::add, 1, 20, 10, -99);
    list(tally::add, 2, 20, 30, -99);
    GenreShares genres =
        new GenreShares(
            Map.of(
                "places",
                tally.byMovie(),
                "ratings",
                Map.of(10L, 9L, 20L, 1L),
                "events",
                Map.of()));
    genres.add(10, "Drama|drama|Comedy");
    genres.add(20, "DRAMA");
    genres.add(30, "");

    assertThat(tally.totals())
        .containsEntry("users", 2L)
        .containsEntry("places", 4L)
        .containsEntry("exploredPlaces", 2L);
    assertThat(tally.mostListed(2))
        .isEqualTo(
            List.of(
                Map.of("movieId", 20L, "share", 1.0, "firstShare", 1.0),
                Map.of("movieId", 10L, "share", 0.5, "firstShare", 0.0)));
    assertThat(genres.largest(5))
        .isEqualTo(
            List.of(
                Map.of("genre", "Drama", "places", 0.75, "ratings", 1.0),
                Map.of("genre", "Comedy", "places", 0.25, "ratings", 0.9)));
  }

  /** Passes on a user's list, last place first. A negative id stands for an explored place. */
  private static void list(Consumer<ListPlace> places, long user, long... movies) {
    for (int i = movies.length - 1; i >= 0; i--) {
      places.accept(new ListPlace(user, i + 1, Math.abs(movies[i]), null, movies[i] < 0));
    }
  }
}
