package dev.reelhouse.warehouse.build;

import static org.assertj.core.api.Assertions.assertThat;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import dev.reelhouse.testing.SharedSpark;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Uses the assertions of spark-testing-base on the shared session, not on one of its own. */
class StatisticsSqlTest extends JavaDataFrameSuiteBase {
  private static final long serialVersionUID = 1L;

  private transient GivenRows sql;

  @BeforeEach
  void giveRows() {
    // The global mean is 3. Movie 30 is rated but unlisted, and movie 40 listed but unrated.
    sql =
        new GivenRows(SharedSpark.session(), Map.of("minRatings", 2L))
            .given(
                "ratings",
                "userId, movieId, rating, `timestamp`",
                "(1, 10, 5D, 949363199), (2, 10, 3D, 949363200), (3, 10, 4D, 949363201),"
                    + " (1, 20, 1D, -1), (1, 30, 2D, NULL), (2, 30, 3D, NULL)")
            .given(
                "movies",
                "movieId, title, genres",
                "(10, 'Ten', 'Drama|War|DRAMA'), (20, 'Twenty', 'drama'), (40, 'Forty', 'Noir')");
  }

  @Test
  void movieStatsShrinkTowardTheGlobalMean() {
    expect(
        "movie_stats",
        "(10, 'Ten', 3, 4, 3.6), (20, 'Twenty', 1, 1, 7 / 3), (30, NULL, 2, 2.5, 2.75)");
  }

  @Test
  void monthsAreUtcInAnyTimeZone() {
    sql.spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    expect("monthly_movie_counts", "(200001, 10, 1), (200002, 10, 2), (196912, 20, 1)");
  }

  @Test
  void ratingCountsKeepRatingsWithNoTime() {
    expect(
        "rating_counts",
        "(200001, 5, 1), (200002, 3, 1), (200002, 4, 1), (196912, 1, 1), (NULL, 2, 1), (NULL, 3, 1)");
  }

  @Test
  void genreMeansAreOverRatings() {
    expect("genre_stats", "('Drama', 4, 3.25), ('War', 3, 4)");
  }

  @Test
  void topRatedNeedsEnoughRatings() {
    expect("top_rated_movies", "(1, 10, 'Ten', 3, 4), (2, 30, NULL, 2, 2.5)");
  }

  @Test
  void mostRatedOrdersByCount() {
    expect("most_rated_movies", "(1, 10, 'Ten', 3), (2, 30, NULL, 2), (3, 20, 'Twenty', 1)");
  }

  @Test
  void genreTopOrdersByWeightedRating() {
    expect(
        "genre_top_movies",
        "('Drama', 1, 10, 'Ten', 3.6), ('Drama', 2, 20, 'Twenty', 7 / 3), ('War', 1, 10, 'Ten', 3.6)");
  }

  @Test
  void listsHoldTenAndTiesGoToTheLowerId() {
    sql.given(
            "movie_stats",
            sql.spark.sql(
                "SELECT 12 - id movieId, '' title, 5 ratingCount, 4D avgRating, 4D weightedRating"
                    + " FROM range(12)"))
        .given("movie_genres", sql.spark.sql("SELECT id movieId, 'War' genre FROM range(1, 13)"));

    for (String table :
        new String[] {"top_rated_movies", "most_rated_movies", "genre_top_movies"}) {
      assertThat(sql.table(table).count()).isEqualTo(10);
      assertThat(sql.table(table).where("place = movieId").count()).isEqualTo(10);
    }
  }

  @Test
  void tagsAreDistinctAndMostUsedFirst() {
    sql.given("tags", "movieId, tag", "(10, 'a|b'), (10, 'slow'), (10, 'Slow'), (20, 'x')");
    expect("movie_tags", "(10, 'Slow|a/b'), (20, 'x')");
  }

  @Test
  void checksCatchLostRatingsAndBadKeys() {
    sql.given(
        "movie_stats",
        "movieId, title, ratingCount, avgRating, weightedRating",
        "(10, 'Ten', 3, 4D, 3D), (10, 'Ten', 0, NULL, 3D)");

    assertThat(sql.failedChecks("movie_stats"))
        .containsExactlyInAnyOrder(
            "movie_stats, check \"rows with no avgRating\": measured 1, expected 0",
            "movie_stats, check \"rows with a repeated or null key (movieId)\": measured 1, expected 0",
            "movie_stats, check \"rows that break ratingCount > 0\": measured 1, expected 0",
            "movie_stats, check \"ratings counted\": measured 3, expected 6");
  }

  private void expect(String table, String values) {
    Dataset<Row> actual = sql.table(table);
    Dataset<Row> expected = sql.values(String.join(", ", actual.columns()), values);
    assertDataFrameApproximateEquals(sorted(expected, actual), sorted(actual, actual), 1e-9);
    assertThat(sql.failedChecks(table)).isEmpty();
  }

  private Dataset<Row> sorted(Dataset<Row> rows, Dataset<Row> like) {
    Column[] columns =
        Arrays.stream(like.schema().fields())
            .map(field -> functions.col(field.name()).cast(field.dataType()))
            .toArray(Column[]::new);
    return sql.spark
        .createDataFrame(
            rows.select(columns).sort(columns).collectAsList(), like.schema().asNullable())
        .coalesce(1);
  }
}
