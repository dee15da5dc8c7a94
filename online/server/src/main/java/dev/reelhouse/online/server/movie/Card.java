package dev.reelhouse.online.server.movie;

import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.store.document.Movie;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A movie in a list.
 *
 * @param avgRating absent if it has no ratings
 */
public record Card(
    long movieId,
    String title,
    @Nullable Integer year,
    List<String> genres,
    long ratingCount,
    @Nullable Double avgRating) {
  public static List<Card> of(Page page, Stream<Movie> all) {
    return page.of(all).map(Card::of).toList();
  }

  public static Card of(Movie movie) {
    Movie.Statistics statistics = movie.statistics();
    return new Card(
        movie.movieId(),
        movie.title(),
        movie.year(),
        movie.genres(),
        statistics.ratingCount(),
        statistics.ratingCount() == 0 ? null : statistics.avgRating());
  }
}
