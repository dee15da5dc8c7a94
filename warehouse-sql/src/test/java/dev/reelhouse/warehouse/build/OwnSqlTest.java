package dev.reelhouse.warehouse.build;

import static dev.reelhouse.warehouse.write.TestWarehouse.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.build.OwnSql.After;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Schema;
import dev.reelhouse.warehouse.write.TestWarehouse;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class OwnSqlTest {
  private final TestWarehouse db = new TestWarehouse();
  @TempDir Path sql;

  @Test
  void eachFileFollowsTheLastStepThatItReadsFrom() throws IOException {
    define("early", "SELECT count(*) n FROM ratings");
    Files.writeString(
        sql.resolve("lists.sql"), "CREATE TEMPORARY VIEW lists AS SELECT * FROM user_recs");
    define("late", "SELECT count(*) n FROM lists");
    define("later", "SELECT n FROM late");
    Files.writeString(
        sql.resolve("ratings.some.SQL"), "SELECT 1 measured, 1 expected FROM ratings");
    Files.writeString(sql.resolve("ratings.listed.sql"), "SELECT n measured, 1 expected FROM late");

    assertThat(
            this.<List<String>>given(
                draft ->
                    List.of(After.values()).stream()
                        .map(step -> new OwnSql(draft, step))
                        .map(own -> own.tableNames() + " " + own.checkCount())
                        .toList()))
        .containsExactly("[] 1", "[early] 0", "[late, later] 1");
  }

  @Test
  void theWarehouseRemembersTheSqlAndItsParametersUntilToldOtherwise() throws IOException {
    db.load(rating(1, 10, 4, 100L));
    define("listed", "SELECT count(*) * :minRatings n FROM user_recs");
    Files.writeString(
        sql.resolve("user_recs.one.sql"), "SELECT count(*) measured, 1 expected FROM user_recs");
    given(
        draft -> OwnSql.prepare(draft, new BuildOptions(Split.LAST, new BigDecimal("0.6"), 7L, 1)));

    train(1);
    assertThat(db.query("SELECT n FROM $.listed")).containsExactly("7");
    assertThatThrownBy(() -> train(2)).hasMessageContaining("check \"one\": measured 2");
    assertThat(db.query("SELECT count(*) FROM $.user_recs")).containsExactly("1");

    assertThat(db.run(Schema.including(List.of())).<List<String>>write("build", "", this::prepare))
        .containsExactly("listed");
    train(2);
    assertThat(db.query("SHOW TABLES IN $ LIKE 'listed'")).isEmpty();
  }

  @Test
  void onlyWhatReadsAnOutsideTableOrTheClockIsAlwaysBuiltAgain() throws IOException {
    db.load(rating(1, 10, 4, 100L));
    Function<Draft, String> inputs = draft -> new OwnSql(draft, After.BUILD).inputs();
    define("mine", "WITH counted AS (SELECT count(*) n FROM ratings) SELECT n FROM counted");
    assertThat(given(inputs)).isEqualTo(given(inputs));

    define("mine", "SELECT (SELECT count(*) FROM shop.stock) n");
    assertThat(given(inputs)).isNotEqualTo(given(inputs));
    define("mine", "SELECT year(current_date) n");
    assertThat(given(inputs)).isNotEqualTo(given(inputs));
  }

  @Test
  void whatCannotBeHonouredIsRefused() throws IOException {
    db.load(rating(1, 10, 4, 100L));
    db.query("CREATE VIEW $.their_view AS SELECT * FROM $.ratings");
    for (String name : List.of("RATINGS", "user_recs", "their_view")) {
      define("mine", "SELECT count(*) n FROM " + db.warehouse.database() + "." + name);
      assertThatThrownBy(() -> given(this::prepare))
          .isInstanceOf(RefusedException.class)
          .hasMessageContainingAll("mine.sql", "before this run");
    }
    Files.writeString(sql.resolve("mine.sql"), "CREATE TABLE mine (n INT) COMMENT 'Unfilled'");
    assertThatThrownBy(() -> given(this::prepare)).hasMessageContaining("no query");
    Files.writeString(sql.resolve("mine.sql"), "CREATE TEMPORARY VIEW mine AS SELECT 1 n");
    Files.writeString(sql.resolve("mine.one.sql"), "SELECT 0 measured, 1 expected");
    assertThatThrownBy(() -> given(this::prepare)).hasMessageContaining("is a view");
    assertThatThrownBy(() -> Schema.including(List.of(Files.createDirectory(sql.resolve("empty")))))
        .hasMessageContaining("--no-sql-dir");
  }

  private List<String> prepare(Draft draft) {
    return OwnSql.prepare(draft, BuildOptions.DEFAULTS);
  }

  /** A command that is not given the SQL, and stages lists for so many users. */
  private void train(int users) {
    db.write(
        draft -> {
          draft.stage(
              "user_recs",
              List.of(
                      RowFactory.create(1L, 1, 11L, 1.0, null, false),
                      RowFactory.create(2L, 1, 11L, 1.0, null, false))
                  .subList(0, users));
          draft.audit();
          OwnSql own = new OwnSql(draft, After.TRAIN);
          return List.of(own.build(Progress.SILENT), own.check(Progress.SILENT));
        });
  }

  private <T> T given(Function<Draft, T> work) {
    return db.run(Schema.including(List.of(sql))).write("build", "", work);
  }

  private void define(String table, String query) throws IOException {
    Files.writeString(
        sql.resolve(table + ".sql"),
        "CREATE TABLE %s (n BIGINT) COMMENT 'Mine' AS %s".formatted(table, query));
  }
}
