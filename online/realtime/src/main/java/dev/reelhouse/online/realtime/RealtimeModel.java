package dev.reelhouse.online.realtime;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.RealtimeList;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes an edition's real-time lists from users' events. */
final class RealtimeModel {
  private static final int LENGTH = 50;
  private static final int TRIAL_LISTS = 300;

  private final Edition edition;
  private final List<Long> mostRated;
  private final RealtimeList lists;

  RealtimeModel(Edition edition, MovieVectors vectors) {
    this.edition = edition;
    this.mostRated = vectors.mostRated(TRIAL_LISTS);
    // A real-time history has no amounts, so their power does not matter.
    this.lists =
        new RealtimeList(
            vectors, Feedback.of(edition.scale(), edition.ratingPrecision(), 0), edition.scale());
  }

  Edition edition() {
    return edition;
  }

  /**
   * Computes trial lists, to trigger JIT compilation and cache the most rated movies' similar
   * movies.
   */
  void warmUp() {
    for (int last = 0; last < mostRated.size(); last++) {
      List<RatingEvent> events =
          mostRated.subList(Math.max(0, last - 2), last + 1).stream()
              .map(movieId -> new RatingEvent(0, movieId, edition.highestRating(), 0))
              .toList();
      list(events, List.of(), Restriction.UNKNOWN_USER);
    }
  }

  /**
   * Returns a user's real-time list; empty if they have rated no movie that the model knows.
   *
   * @param latest one event for each movie, the latest first
   * @param older further events, used only to exclude their movies
   */
  List<Suggestion> list(List<RatingEvent> latest, List<RatingEvent> older, Restriction user) {
    List<History.Rating> ratings =
        latest.stream()
            .filter(event -> event.rating() != null)
            .map(
                event ->
                    new History.Rating(
                        event.movieId(), requireNonNull(event.rating()), event.timestamp()))
            .toList();
    Set<Long> rated =
        Stream.concat(latest.stream(), older.stream())
            .filter(event -> event.rating() != null)
            .map(RatingEvent::movieId)
            .collect(Collectors.toSet());
    return lists.of(ratings, user, rated::contains, LENGTH);
  }
}
