package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.List;
import java.util.Locale;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A movie of an edition.
 *
 * @param tags the data set's tags, without those added on the site
 * @param similar its first rows of movie_recs; none under a rule, where they depend on the viewer
 * @param userGroups who may get it, as in movie_eligibility; null if there is no rule
 */
@SuppressWarnings("ArrayRecordComponent")
public record Movie(
    @BsonId long movieId,
    String title,
    @Nullable Integer year,
    List<String> genres,
    List<String> tags,
    Credits credits,
    Statistics statistics,
    List<Suggestion> similar,
    byte @Nullable [] userGroups) {

  /**
   * Normalizes a tag for comparison, as movie_tags does: it ignores case, and writes a | as a /.
   */
  public static String tagKey(String tag) {
    return tag.replace('|', '/').toLowerCase(Locale.ROOT);
  }

  /**
   * A movie's further details, from the movies and links tables.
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
   * A movie's rating statistics, which are zero if it has no ratings.
   *
   * @param lastMonth the last month in which it was rated or had an event, as yyyyMM
   * @param topRated whether top_rated_movies lists it
   * @param eventUsers the number of users whose events show interest in it; null if it has no event
   */
  public record Statistics(
      long ratingCount,
      double avgRating,
      double weightedRating,
      int lastMonth,
      long lastMonthCount,
      boolean topRated,
      @Nullable Long eventUsers) {
    /** Returns the number of ratings plus the number of users whose events show interest. */
    public long audience() {
      return ratingCount + (eventUsers == null ? 0 : eventUsers);
    }
  }
}
