package dev.reelhouse.online.realtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.SimilarMovies;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Votes;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Scores movies for a user's latest ratings: their fold-in, from 0 to 1, plus a vote from each of
 * the very latest for the movies like it, or against them if the rating is low.
 */
final class RealtimeModel {
  private static final int LENGTH = 50;
  private static final int CANDIDATES = 100;
  private static final int VOTERS = 10;
  private static final int SIMILAR_LISTS_KEPT = 5000;

  /** What the latest rating, if it is a top one, adds to a movie that is just like its own. */
  private static final double FULL_VOTE = 2;

  /** The score of the most rated movie, which counts only if the user has liked next to nothing. */
  private static final double POPULARITY = 0.01;

  private final Edition edition;
  private final MovieVectors vectors;
  private final Recommender recommender;
  private final SimilarMovies similar;
  private final List<Long> popular;
  private final Map<Long, List<Suggestion>> similarLists = new ConcurrentHashMap<>();

  RealtimeModel(Edition edition, MovieVectors vectors) {
    this.edition = edition;
    this.vectors = vectors;
    this.recommender = vectors.recommender(Feedback.of(edition.scale(), edition.ratingPrecision()));
    this.similar = vectors.similar();
    this.popular = vectors.mostRated(CANDIDATES);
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
            .filter(event -> event.rating() != null && vectors.contains(event.movieId()))
            .map(
                event ->
                    new History.Rating(
                        event.movieId(), requireNonNull(event.rating()), event.timestamp()))
            .toList();
    if (ratings.isEmpty()) {
      return List.of();
    }
    Votes votes = new Votes();
    for (int place = 0; place < popular.size(); place++) {
      votes.add(popular.get(place), POPULARITY / (1 + place), null);
    }
    addFoldIn(votes, ratings);
    for (int age = 0; age < Math.min(VOTERS, ratings.size()); age++) {
      History.Rating rating = ratings.get(age);
      double weight = FULL_VOTE * edition.scale().leaning(rating.rating()) / (1 + age / 2.0);
      for (Suggestion alike : similarTo(rating.movieId())) {
        votes.add(alike.movieId(), weight * Math.max(0, alike.score()), rating.movieId());
      }
    }
    Set<Long> rated =
        Stream.concat(latest.stream(), older.stream())
            .filter(event -> event.rating() != null)
            .map(RatingEvent::movieId)
            .collect(Collectors.toSet());
    Long justRated = ratings.get(0).movieId();
    return votes
        .best()
        .filter(item -> !rated.contains(item.movieId()))
        .limit(LENGTH)
        .map(
            item ->
                new Suggestion(
                    item.movieId(),
                    item.score(),
                    requireNonNullElse(item.becauseMovieId(), justRated)))
        .toList();
  }

  /**
   * Of the liked movies alone, since to a model of implicit feedback every rating shows interest.
   */
  private void addFoldIn(Votes votes, List<History.Rating> ratings) {
    List<History.Rating> liked =
        ratings.stream().filter(rating -> edition.scale().leaning(rating.rating()) > 0).toList();
    List<Suggestion> best =
        liked.isEmpty() ? List.of() : recommender.recommend(History.of(0, liked), CANDIDATES);
    DoubleSummaryStatistics scores =
        best.stream().mapToDouble(Suggestion::score).summaryStatistics();
    double range = Math.max(Double.MIN_NORMAL, scores.getMax() - scores.getMin());
    best.forEach(
        item ->
            votes.add(
                item.movieId(), (item.score() - scores.getMin()) / range, item.becauseMovieId()));
  }

  private List<Suggestion> similarTo(long movieId) {
    if (similarLists.size() > SIMILAR_LISTS_KEPT) {
      similarLists.clear();
    }
    return similarLists.computeIfAbsent(
        movieId, id -> similar.to(new long[] {id}, CANDIDATES).get(0));
  }
}
