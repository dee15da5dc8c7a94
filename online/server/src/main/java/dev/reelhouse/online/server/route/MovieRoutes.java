package dev.reelhouse.online.server.route;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.http.Page;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.server.movie.Card;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.server.movie.Viewer;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.document.Genre;
import dev.reelhouse.online.store.document.Movie;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.LiveTags;
import dev.reelhouse.online.store.mongo.Mongo;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/**
 * The routes for movies, search, charts and genres, which need no sign-in. The charts and the
 * similar movies have only what the visitor may get.
 */
@RestController
@RequestMapping("/api")
final class MovieRoutes {
  private static final int MOST_SITE_TAGS = 50;

  record Details(
      @JsonUnwrapped Card movie,
      @JsonUnwrapped Movie.Credits credits,
      List<String> tags,
      @Nullable String imdbUrl,
      @Nullable String tmdbUrl) {}

  private final CurrentMovies current;
  private final Profiles profiles;
  private final Search search;
  private final LiveTags siteTags;

  MovieRoutes(CurrentMovies current, Profiles profiles, Search search, Mongo mongo) {
    this.current = current;
    this.profiles = profiles;
    this.search = search;
    this.siteTags = mongo.tags();
  }

  @Operation(summary = "Searches titles, genres, tags, people and descriptions, forgiving typos")
  @GetMapping("/movies/search")
  List<Card> search(@RequestParam String q, @ParameterObject Page page) {
    return search.find(current.get(), q, page);
  }

  @Operation(summary = "A movie, with its tags and its links to IMDb and TMDB")
  @GetMapping("/movies/{id}")
  Details movie(@PathVariable long id) {
    Movie movie = current.get().movie(id);
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Movie.Credits credits = movie.credits();
    return new Details(
        Card.of(movie),
        credits,
        Stream.concat(movie.tags().stream(), siteTags.of(id, MOST_SITE_TAGS).stream())
            .filter(seen::add)
            .toList(),
        credits.imdbId() == null ? null : "https://www.imdb.com/title/tt" + credits.imdbId() + "/",
        credits.tmdbId() == null ? null : "https://www.themoviedb.org/movie/" + credits.tmdbId());
  }

  @Operation(summary = "Similar movies, by=ratings (the default) or by=content")
  @GetMapping("/movies/{id}/similar")
  List<Card> similar(
      @AuthenticationPrincipal Accounts.@Nullable Session session,
      @PathVariable long id,
      @RequestParam(defaultValue = "ratings") String by,
      @ParameterObject Page page) {
    Viewer viewer = profiles.viewer(session);
    Movie movie = viewer.catalogue().movie(id);
    return Card.of(
        page,
        switch (by) {
          case "ratings" -> viewer.similarByRatings(movie);
          case "content" -> viewer.similarInContent(movie, search);
          default -> throw Problems.badRequest("Give by=ratings or by=content.");
        });
  }

  @Operation(summary = "The most rated of all time")
  @GetMapping("/charts/most-rated")
  List<Card> mostRated(
      @AuthenticationPrincipal Accounts.@Nullable Session session, @ParameterObject Page page) {
    Viewer viewer = profiles.viewer(session);
    return Card.of(page, viewer.of(viewer.catalogue().mostRated()));
  }

  @Operation(summary = "The best averages among often rated movies")
  @GetMapping("/charts/top-rated")
  List<Card> topRated(
      @AuthenticationPrincipal Accounts.@Nullable Session session, @ParameterObject Page page) {
    Viewer viewer = profiles.viewer(session);
    return Card.of(page, viewer.of(viewer.catalogue().topRated()));
  }

  @Operation(summary = "Every genre, with its number of ratings and their mean")
  @GetMapping("/genres")
  List<Genre> genres() {
    return current.get().genres();
  }

  @Operation(summary = "A genre's movies by weighted rating")
  @GetMapping("/genres/{genre}/top")
  List<Card> topOfGenre(
      @AuthenticationPrincipal Accounts.@Nullable Session session,
      @PathVariable String genre,
      @ParameterObject Page page) {
    Viewer viewer = profiles.viewer(session);
    ServedMovies catalogue = viewer.catalogue();
    return Card.of(page, viewer.of(catalogue.best(catalogue.genre(genre, HttpStatus.NOT_FOUND))));
  }
}
