package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

/** Events, catalogues with other ids, and rows that come from a table or a database. */
@Slow
class OtherInputsTest extends FolderTest {
  private static final String COUNTS =
      "SELECT (SELECT count(*) FROM ratings), (SELECT count(*) FROM events)";

  private final Database database = new Database();

  @Test
  void equalRatingsAreEventsAndAnAppendedLogIsStoredOnce() throws IOException {
    Path file = write("ratings.csv", RATINGS + "1,1,1,10\n1,1,1,20\n2,1,1,10\n");

    database.load(file);
    assertThat(database.query(COUNTS)).containsExactly("0;3");

    LoadSummary summary = database.append(write("clicks.csv", "user,item,ts\n1,1,20\n1,1,30\n"));
    assertThat(summary.tables().get(0).unchanged()).isOne();
    assertThat(database.query(COUNTS)).containsExactly("0;4");
  }

  @Test
  void aCatalogueWithOtherIdsIsMappedThroughLinksOrRefused() throws IOException {
    write("ratings.csv", RATINGS + "1,1,4,5\n1,11,3,5\n2,2,2,5\n2,1,5,5\n");
    write("films.csv", "id,title\n862,First\n11,Third\n9087,Second\n5,Unlinked\n");

    assertRefused(
        () -> database.load(folder),
        "films.csv",
        "75% of the ratings",
        "--trust-catalogue",
        "links");
    database.load(Options.of(folder, "trust-catalogue", ""));
    assertThat(database.query("SELECT title FROM movies WHERE movieId = 11"))
        .containsExactly("Third");

    write("links.csv", "movieId,imdbId,tmdbId\n1,,862\n11,,9087\n2,,11\n");
    assertThat(database.replace(folder).warnings()).anyMatch(warning -> warning.contains("tmdbId"));
    assertThat(database.query("SELECT movieId, title FROM movies ORDER BY 1"))
        .containsExactly("1;First", "2;Third", "11;Second");
    assertThat(database.query("SELECT line, reason FROM rejected_rows"))
        .containsExactly("5;an id that links does not have");

    // The catalogue's own ids contradict the stored titles, but the ids that links gives it do not.
    Files.delete(folder.resolve("links.csv"));
    write("films.csv", "id,title\n862,First\n11,Third\n9087,Second\n");
    assertThat(database.load(folder).keptTables()).containsExactly("links");
  }

  @Test
  void readsAPartitionedTableUnderTheRulesOfAFile() {
    database.spark.sql("CREATE DATABASE logs");
    database.spark.sql(
        "CREATE TABLE logs.reviews USING orc PARTITIONED BY (day) AS SELECT /*+ REPARTITION(2) */ * FROM VALUES"
            + " ('ann', 1, '4', DATE'2024-01-05'), ('bob', 1, 'good', DATE'2024-01-06'), ('bob', 2, '2', DATE'2024-01-06') AS t(user, book_id, stars, day)");

    database.load(Options.of(folder, "from-table", "logs.reviews"));

    assertThat(
            database.query(
                "SELECT userKey, movieId, rating, `timestamp` FROM ratings JOIN user_keys USING (userId) ORDER BY 1"))
        .containsExactly("ann;1;4.0;1704412800", "bob;2;2.0;1704499200");
    assertThat(database.query("SELECT fileName, reason, rawText FROM rejected_rows"))
        .containsExactly("logs.reviews;rating \"good\", not a number;bob,1,good,2024-01-06");
    assertRefused(
        () -> database.load(Options.of(folder, "from-table", "logs.absent")),
        "logs.absent",
        "--from-table");
  }

  @Test
  void readsADatabaseUnderTheRulesOfAFile() throws SQLException {
    String url = "jdbc:derby:memory:shop";
    try (Connection derby = DriverManager.getConnection(url + ";create=true");
        Statement sql = derby.createStatement()) {
      sql.execute("CREATE TABLE plays (customer INT, item INT, plays INT, played_at TIMESTAMP)");
      sql.execute(
          "INSERT INTO plays VALUES (NULL, 1, 1, NULL), (1, 1, 3, '2005-04-02 23:53:47'), (50, 2, 1, NULL), (99, 3, -4, NULL), (100, 3, 7, NULL)");
    }

    database.load(Options.of(folder, "from-jdbc", url, "query", "SELECT * FROM plays;"));

    assertThat(database.query("SELECT * FROM events ORDER BY 1"))
        .containsExactly("1;1;3.0;1112486027;null", "50;2;1.0;null;null", "100;3;7.0;null;null");
    assertThat(database.query("SELECT line > 2, reason FROM rejected_rows ORDER BY line"))
        .containsExactly("false;no userId", "true;weight \"-4\", not a number from 0 up");
    assertRefused(
        () -> database.load(Options.of(folder, "from-jdbc", url, "from-table", "absent")),
        "absent",
        "--from-table");
    assertRefused(
        () -> database.load(Options.of(folder, "from-jdbc", "jdbc:other:x", "from-table", "t")),
        "no driver");
  }

  @Test
  @Thorough
  void theAdviceForBadRowsAndForHivesBinaryFilesWorks() throws IOException {
    Path file = write("ratings.csv", RATINGS + "1,1,4,2005_04_02\n1,2,45,2005_04_02\n");
    assertRefused(() -> database.load(file), "--date-format");
    String[] dated = {"date-format", "yyyy_MM_dd", "max-rejected", "0"};
    assertRefused(
        () -> database.load(Options.of(file, dated)), "--rating-scale=0..100", "--no-rating=45");
    database.load(Options.of(file, ArrayUtils.addAll(dated, "no-rating", "45")));
    assertThat(database.query(COUNTS)).containsExactly("1;1");

    Path table = folder.resolve("old");
    database.spark.sql(
        "CREATE TABLE default.old STORED AS SEQUENCEFILE LOCATION '%s' AS SELECT 1 AS user, 2 AS item, 3 AS rating"
            .formatted(table));
    assertRefused(() -> database.load(Options.of(table, "table", "ratings")), "--from-table");
    assertThat(
            database
                .load(Options.of(folder, "from-table", "default.old", "allow-shrink", ""))
                .tables()
                .get(0)
                .loaded())
        .isOne();
  }
}
