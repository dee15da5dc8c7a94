package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.List;
import java.util.Locale;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A movie of an edition.
 *
 * @param tags those of the data set, without the site's
 * @param similar its rows of movie_recs
 */
public record Movie(
    @BsonId long movieId,
    String title,
    @Nullable Integer year,
    List<String> genres,
    List<String> tags,
    Credits credits,
    Statistics statistics,
    List<Suggestion> similar) {

  /** A tag as it is compared: movie_tags ignores case, and writes a | as a /. */
  public static String tagKey(String tag) {
    return tag.replace('|', '/').toLowerCase(Locale.ROOT);
  }

  /**
   * What the movies and links tables say besides.
   *
   * @param issued the release date, as the data gives it
   * @param shot the year of shooting, as the data gives it
   */
  public record Credits(
      @Nullable String description,
      @Nullable Integer runtime,
      @Nullable String issued,
      @Nullable String shot,
      List<String> languages,
      List<String> directors,
      List<String> actors,
      @Nullable String imdbId,
      @Nullable Long tmdbId) {}

  /**
   * Zeros for a movie with no ratings.
   *
   * @param lastMonth the last in which it was rated or had an event, as yyyyMM
   * @param topRated whether top_rated_movies lists it
   * @param eventUsers the users who have an event for it; null if none has
   */
  public record Statistics(
      long ratingCount,
      double avgRating,
      double weightedRating,
      int lastMonth,
      long lastMonthCount,
      boolean topRated,
      @Nullable Long eventUsers) {
    /** How many have rated it or turned to it. */
    public long audience() {
      return ratingCount + (eventUsers == null ? 0 : eventUsers);
    }
  }
}
