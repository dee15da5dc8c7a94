package dev.reelhouse.online.server.user;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.modeling.scoring.Votes;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds content-based recommendations, which need no trained model of the user. Movies similar to
 * those that the user recently liked come first, then the best of their favourite genres,
 * interleaved, then the best of all.
 */
final class ContentList {
  static final int LONGEST = 200;

  private static final int RATINGS_READ = 10;

  private final Profile user;
  private final ServedMovies catalogue;
  private final String genre;
  private final int length;
  private final Map<Long, Suggestion> list = new LinkedHashMap<>();

  private ContentList(Profile user, String genre, int length) {
    this.user = user;
    this.catalogue = user.catalogue();
    this.genre = genre;
    this.length = length;
  }

  static List<Suggestion> of(Profile user, Search search, String genre, int length) {
    ContentList content = new ContentList(user, genre, length);
    content.addAlike(search);
    if (!content.isFull()) {
      content.addInterleaved(user.genres().stream().map(content.catalogue::best).toList());
    }
    content.addInterleaved(
        List.of(genre.isEmpty() ? content.catalogue.best() : content.catalogue.best(genre)));
    return List.copyOf(content.list.values());
  }

  private void addAlike(Search search) {
    RatingScale scale = catalogue.edition().scale();
    Votes votes = new Votes();
    List<RatingEvent> latest =
        user.ratings().stream()
            .filter(rating -> user.mayBeReason(rating.movieId()))
            .limit(RATINGS_READ)
            .toList();
    for (int age = 0; age < latest.size(); age++) {
      RatingEvent rating = latest.get(age);
      double weight = scale.leaning(requireNonNull(rating.rating())) / (1 + age / 5.0);
      for (Suggestion alike : search.similar(user.viewer(), rating.movieId())) {
        double quality =
            catalogue
                .find(alike.movieId())
                .map(movie -> quality(movie.statistics(), scale))
                .orElse(0.0);
        votes.add(alike.movieId(), weight * alike.score() * quality, rating.movieId());
      }
    }
    votes.best().takeWhile(vote -> vote.score() > 0 && !isFull()).forEach(this::offer);
  }

  /**
   * Returns a movie's weighted rating as a share of the scale. A movie with only events gets the
   * rating that an event counts as.
   */
  private static double quality(Movie.Statistics movie, RatingScale scale) {
    return scale.share(
        movie.ratingCount() == 0 && movie.audience() > 0
            ? scale.ofEvent()
            : movie.weightedRating());
  }

  private void addInterleaved(List<List<Movie>> charts) {
    int longest = charts.stream().mapToInt(List::size).max().orElse(0);
    for (int place = 0; place < longest && !isFull(); place++) {
      for (List<Movie> chart : charts) {
        if (place < chart.size()) {
          offer(new Suggestion(chart.get(place).movieId(), 0, null));
        }
      }
    }
  }

  private boolean isFull() {
    return list.size() >= length;
  }

  private void offer(Suggestion item) {
    if (!isFull()
        && catalogue.find(item.movieId()).filter(movie -> user.mayGet(movie, genre)).isPresent()) {
      list.putIfAbsent(item.movieId(), item);
    }
  }
}
