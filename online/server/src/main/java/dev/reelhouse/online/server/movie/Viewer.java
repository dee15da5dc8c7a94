package dev.reelhouse.online.server.movie;

import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.Movie;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An edition's movies as one person may get them: those that the rule allows for their group, and
 * that they have not excluded.
 */
public record Viewer(ServedMovies catalogue, Restriction restriction) {
  public boolean mayGet(long movieId) {
    return catalogue.eligibility().allows(restriction, movieId);
  }

  public boolean mayGetAll() {
    return !catalogue.eligibility().hasRule() && restriction.excluded().length == 0;
  }

  /**
   * Returns the movies of a chart that they may get. A chart ranks all movies, so it stays full.
   */
  public Stream<Movie> of(List<Movie> chart) {
    return chart.stream().filter(movie -> mayGet(movie.movieId()));
  }

  /** Returns the movie's stored rows of movie_recs, followed by more that are computed. */
  public Stream<Movie> similarByRatings(Movie movie) {
    return join(
        movie.similar(), () -> catalogue.similarByRatings(movie.movieId(), restriction.group()));
  }

  /** Returns the search server's similar movies, followed by more that are computed. */
  public Stream<Movie> similarInContent(Movie movie, Search search) {
    return join(
        search.similar(this, movie.movieId()),
        () -> catalogue.similarInContent(movie.movieId(), restriction.group()));
  }

  /** Joins two lists. The second is made only if the stream is read past the first. */
  private Stream<Movie> join(List<Suggestion> first, Supplier<List<Suggestion>> more) {
    return catalogue.known(
        Stream.concat(first.stream(), Stream.of(more).flatMap(list -> list.get().stream()))
            .map(Suggestion::movieId)
            .filter(this::mayGet)
            .distinct());
  }
}
