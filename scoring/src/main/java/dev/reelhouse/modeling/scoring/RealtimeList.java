package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;

/**
 * Makes a user's real-time list from their latest ratings, of which the stream keeps 30. Safe for
 * use by several threads.
 *
 * <p>It folds in all but the disliked ratings and scores what comes next, scaled from 0 to 1. A
 * model other than {@code blend} or {@code next-movie} gives its usual list instead. Each of the
 * ten latest ratings then votes a little for its similar movies, or strongly against them if it is
 * low; older ratings vote less. Each entry names the rated movie that added most to it, or else the
 * latest.
 */
public final class RealtimeList implements Serializable {
  /** How many of a user's latest ratings the stream keeps. */
  public static final int LATEST = 30;

  private static final long serialVersionUID = 1L;
  private static final int CANDIDATES = 100;
  private static final int VOTERS = 10;
  private static final int SIMILAR_LISTS_KEPT = 5000;

  /** The score that the latest rating adds to an identical movie, if it is a top rating. */
  private static final double FULL_VOTE_FOR = 0.25;

  /**
   * The score that it subtracts if it is a bottom rating: enough to drop the movie from the list.
   */
  private static final double FULL_VOTE_AGAINST = 2;

  /** The bonus of the most rated movie, which matters only if the user has liked almost nothing. */
  private static final double POPULARITY = 0.01;

  private final RatingScale scale;
  private final Recommender next;
  private final SimilarMovies similar;
  private final long[] popular;
  private final Eligibility eligibility;
  private final ConcurrentHashMap<SimilarTo, List<Suggestion>> similarLists =
      new ConcurrentHashMap<>();

  private record SimilarTo(long movieId, int group) implements Serializable {}

  public RealtimeList(MovieVectors vectors, Feedback feedback, RatingScale scale) {
    this.scale = scale;
    this.next = vectors.recommender(feedback).ofNextMovie();
    this.similar = vectors.similar();
    this.eligibility = vectors.eligibility();
    this.popular = vectors.mostRated(vectors.ids().size()).stream().mapToLong(id -> id).toArray();
  }

  /**
   * Returns up to {@code count} suggestions, or none if no rating is of a known movie.
   *
   * @param latest one rating for each movie, the latest first
   * @param isRated the movies to leave out
   */
  public List<Suggestion> of(
      List<History.Rating> latest, Restriction user, LongPredicate isRated, int count) {
    List<History.Rating> ratings =
        latest.stream()
            .filter(rating -> next.knows(rating.movieId()) && !user.excludes(rating.movieId()))
            .toList();
    if (ratings.isEmpty()) {
      return List.of();
    }
    Votes votes = new Votes();
    long[] eligible =
        Arrays.stream(popular)
            .filter(id -> eligibility.allows(user, id))
            .limit(CANDIDATES)
            .toArray();
    for (int place = 0; place < eligible.length; place++) {
      votes.add(eligible[place], POPULARITY / (1 + place), null);
    }
    addNext(votes, ratings, user);
    for (int age = 0; age < Math.min(VOTERS, ratings.size()); age++) {
      History.Rating rating = ratings.get(age);
      double leaning = scale.leaning(rating.rating());
      double weight = (leaning > 0 ? FULL_VOTE_FOR : FULL_VOTE_AGAINST) * leaning / (1 + age / 2.0);
      for (Suggestion alike : similarTo(new SimilarTo(rating.movieId(), user.group()))) {
        votes.add(alike.movieId(), weight * Math.max(0, alike.score()), rating.movieId());
      }
    }
    Long justRated = ratings.get(0).movieId();
    return votes
        .best()
        .filter(item -> !isRated.test(item.movieId()) && !user.excludes(item.movieId()))
        .limit(count)
        .map(
            item ->
                new Suggestion(
                    item.movieId(),
                    item.score(),
                    Objects.requireNonNullElse(item.becauseMovieId(), justRated)))
        .toList();
  }

  /**
   * Adds the next-movie scores. Disliked ratings are left out, since a list model takes every
   * rating as a sign of interest.
   */
  private void addNext(Votes votes, List<History.Rating> ratings, Restriction user) {
    List<History.Rating> liked =
        ratings.stream().filter(rating -> scale.leaning(rating.rating()) >= 0).toList();
    List<Suggestion> best =
        liked.isEmpty() ? List.of() : next.recommend(History.of(0, liked).with(user), CANDIDATES);
    DoubleSummaryStatistics scores =
        best.stream().mapToDouble(Suggestion::score).summaryStatistics();
    double range = Math.max(Double.MIN_NORMAL, scores.getMax() - scores.getMin());
    best.forEach(
        item ->
            votes.add(
                item.movieId(), (item.score() - scores.getMin()) / range, item.becauseMovieId()));
  }

  private List<Suggestion> similarTo(SimilarTo asked) {
    if (similarLists.size() > SIMILAR_LISTS_KEPT) {
      similarLists.clear();
    }
    return similarLists.computeIfAbsent(
        asked,
        key ->
            similar.to(key.movieId(), CANDIDATES, Restriction.UNKNOWN_USER.inGroup(key.group())));
  }
}
