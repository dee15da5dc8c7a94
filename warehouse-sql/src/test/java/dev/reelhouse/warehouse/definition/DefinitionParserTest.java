package dev.reelhouse.warehouse.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DefinitionParserTest {
  private static final String USUAL =
      """
      CREATE TABLE t (
          id BIGINT NOT NULL COMMENT 'a, b) -- 🎬',
          parts MAP<STRING, ARRAY<DECIMAL(5, 2)>>,
          PRIMARY KEY (id),
          CHECK (id > 0 AND id IN (1, 2)),
          FOREIGN KEY (id) REFERENCES movies (movieId) NOT ENFORCED
      )
      COMMENT 'It\\'s mine'
      AS SELECT ';' AS x
      """;

  @Test
  void readsColumnsConstraintsCommentAndQuery() {
    TableDefinition table = parse(USUAL);

    assertThat(table.columns().toDDL())
        .isEqualTo("id BIGINT COMMENT 'a, b) -- 🎬',parts MAP<STRING, ARRAY<DECIMAL(5,2)>>");
    assertThat(table.key()).containsExactly("id");
    assertThat(table.checks())
        .map(Check::name)
        .containsExactly(
            "rows with no id",
            "rows with a repeated or null key (id)",
            "rows that break id > 0 AND id IN (1, 2)",
            "rows whose id is not in movies");
    assertThat(table.comment()).isEqualTo("It's mine");
    assertThat(table.query()).contains("SELECT ';' AS x");
  }

  static Stream<String> layouts() {
    return Stream.of(
        USUAL.replace("\n", " "),
        USUAL.replace(",\n", "\n"),
        USUAL.replace(",\n", " -- a remark, (\n, "),
        USUAL.replace("ENFORCED", "ENFORCED,"),
        USUAL
            .replace(" NOT ", "\n  NOT /* ) */ ")
            .replace(" AND", "\n  -- or not\n  AND")
            .replace("(id > 0", "(\n id > 0"),
        USUAL
                .replace("CREATE TABLE", "-- Mine\ncreate table")
                .replace("PRIMARY KEY", "primary\nkey")
            + ";\n-- The end");
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void layoutAndRemarksMakeNoDifference(String sql) {
    assertThat(parse(sql)).isEqualTo(parse(USUAL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      ~~                                                 # it is not of the form
      CREATE TABLE t (a INT                              # it is not of the form
      CREATE TABLE t (a INT) AS SELECT 1                 # it is not of the form
      CREATE TABLE t (a INT) COMMENT                     # it is not of the form
      CREATE TABLE t (a INT) COMMENT mine AS SELECT 1    # it is not of the form
      CREATE TABLE t (a INT) COMMENT 'c' SELECT 1        # it is not of the form
      CREATE TEMPORARY VIEW t AS                         # it is not of the form
      CREATE TABLE t () COMMENT 'c'                      # it declares no column
      CREATE TABLE u (a INT) COMMENT 'c'                 # it creates u, so its name must be u.sql
      CREATE TABLE t (a INT,/b INT, c NUMBR) COMMENT 'c' # line 2, "c NUMBR", is no column
      """)
  void namesTheFileAndTheFault(String sql, String reason) {
    assertThatThrownBy(() -> parse(sql.replace('/', '\n')))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot read t.sql: " + reason);
  }

  private static TableDefinition parse(String sql) {
    return DefinitionParser.parse(new SqlFile("t.sql", "custom", "t", "", sql), List.of());
  }
}
