package dev.reelhouse.online.realtime;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.serving.RealtimeList;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes an edition's real-time lists from users' events. */
final class RealtimeModel {
  private static final int LENGTH = 50;

  private final Edition edition;
  private final RealtimeList lists;

  RealtimeModel(Edition edition, MovieVectors vectors) {
    this.edition = edition;
    this.lists =
        new RealtimeList(
            vectors, Feedback.of(edition.scale(), edition.ratingPrecision()), edition.scale());
  }

  Edition edition() {
    return edition;
  }

  /**
   * Empty if no rating is of a known movie.
   *
   * @param latest one event for each movie, the latest first
   * @param older more events, whose movies are only left out
   */
  List<Suggestion> list(List<RatingEvent> latest, List<RatingEvent> older) {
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
    return lists.of(ratings, rated::contains, LENGTH);
  }
}
