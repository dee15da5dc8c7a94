package dev.reelhouse.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.Postgres;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A streaming service's warehouse, exported to each target and read by real programs. */
@Thorough
@Execution(ExecutionMode.SAME_THREAD)
class ExportIT {
  private static final String TYPED =
      """
      CREATE TABLE typed (
          movieId BIGINT NOT NULL, fresh BOOLEAN, released DATE, added TIMESTAMP,
          price DECIMAL(5, 2), budget DECIMAL(30, 4), cast_ ARRAY<STRING>, shown ARRAY<TIMESTAMP>,
          missing DOUBLE, PRIMARY KEY (movieId)
      )
      COMMENT 'A value of each type'
      AS SELECT movieId, true AS fresh, DATE'1969-07-20' AS released,
          TIMESTAMP'2020-01-02 03:04:05.678901' AS added, 3.50 AS price, -1e20BD AS budget,
          array('a, "b"', 'c') AS cast_, array(TIMESTAMP'1950-01-02 03:04:05') AS shown,
          NULL AS missing
      FROM movies WHERE title = 'Silent Signal'
      """;
  private static final String NESTED =
      """
      CREATE TABLE nested (m MAP<STRING, ARRAY<INT>>, s STRUCT<a: INT, b: BINARY>)
      COMMENT 'What only Parquet holds'
      AS SELECT map('k', array(1, NULL)) AS m, named_struct('a', 1, 'b', X'00') AS s
      """;

  /** The zone shows whether an export depends on the machine's. */
  private static final Shell SHELL = Shell.temporary("export").after("export TZ=Asia/Tokyo");

  @BeforeAll
  static void run() throws IOException {
    Path own = Files.createDirectory(SHELL.folder().resolve("own"));
    Files.writeString(own.resolve("typed.sql"), TYPED);
    Files.writeString(own.resolve("nested.sql"), NESTED);
    SHELL.sh("reelhouse generate --service --ratings 5000 --output service").ok();
    SHELL.sh("sed -i '1s/$/,supplierMovieId/; 2,$s/$/,1/' service/titles.csv").ok();
    SHELL
        .sh("reelhouse run --input service --map movieId=title_id --sql-dir own --model popularity")
        .ok();
  }

  @Test
  void theManualsProgramsReadTheLists() {
    SHELL.sh(Manual.commands("export.md", "Parquet").replace("bin/", "")).quietly();
    List<String> programs =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Shell.read(Shell.ROOT.resolve("docs/export.md")))
            .results()
            .map(block -> block.group(1))
            .toList();

    assertThat(programs).hasSize(3);
    for (String program : programs) {
      assertThat(Pattern.compile("[pt]\\d{5,}").matcher(python(program)).results())
          .as(program)
          .map(MatchResult::group)
          .isEqualTo(firstChoices());
    }
  }

  @Test
  void parquetKeepsEveryType() {
    String export =
        "reelhouse export --output typed --tables typed,nested,movie_recs,movie_attributes";
    assertThat(SHELL.sh(export).failure()).contains("nested: its column m", "--format parquet");
    SHELL.sh(export + " --format parquet").quietly();

    assertThat(
            python(
                """
                import pyarrow.parquet as pq
                for name in "typed", "nested", "movie_recs", "movie_attributes":
                    print(pq.read_table(f"typed/{name}.parquet").to_pylist()[0])
                """))
        .contains(
            "'movieId': 't00002', 'fresh': True, 'released': datetime.date(1969, 7, 20)",
            "'added': datetime.datetime(2020, 1, 2, 3, 4, 5, 678901, tzinfo=",
            "Decimal('3.50'), 'budget': Decimal('-100000000000000000000.0000')",
            "['a, \"b\"', 'c'], 'shown': [datetime.datetime(1950, 1, 2, 3, 4, 5, tzinfo=",
            "{'m': [('k', [1, None])], 's': {'a': 1, 'b': b'\\x00'}}",
            "'similarMovieId': 't0",
            "'for_kids': ",
            "'supplierMovieId': 1}");
  }

  @Test
  void csvHasEveryPlainType() {
    SHELL.sh("reelhouse export --output sheets --tables typed").quietly();

    assertThat(Shell.read(SHELL.folder().resolve("sheets/typed.csv")))
        .endsWith(
            "\nt00002,true,1969-07-20,2020-01-02T03:04:05.678901Z,3.50,-100000000000000000000.0000,"
                + "\"a, \"\"b\"\"|c\",1950-01-02T03:04:05Z,\n");
  }

  @Test
  void postgresHasOwnIdsKeysAndEveryPlainType() throws IOException, SQLException {
    Postgres postgres = new Postgres("");
    try (Connection reader = Postgres.connect(postgres.url())) {
      Files.writeString(SHELL.folder().resolve("secret"), Postgres.PASSWORD + "\n");
      String export = "reelhouse export --password-file secret --jdbc-url '" + postgres.url();
      SHELL.sh(export + "'").quietly();
      SHELL.sh(export + "' --tables typed,events,user_attributes").quietly();
      SHELL.sh(export + "' --tables typed,user_recs --force").quietly();

      Postgres.rows(reader, "SET TIME ZONE 'UTC'");
      assertThat(Postgres.rows(reader, "SELECT * FROM typed"))
          .containsExactly(
              "t00002 t 1969-07-20 2020-01-02 03:04:05.678901+00 3.50 -100000000000000000000.0000"
                  + " {\"a, \\\"b\\\"\",c} {\"1950-01-02 03:04:05+00\"} null");
      assertThat(Postgres.rows(reader, "SELECT kid FROM user_attributes WHERE userId = 'p000003'"))
          .containsExactly("t");
      String firsts = "SELECT userId, movieId FROM user_recs WHERE place = 1 ORDER BY 1 LIMIT 3";
      assertThat(String.join(" ", Postgres.rows(reader, firsts)))
          .isEqualTo(String.join(" ", firstChoices()));
      assertThat(Postgres.rows(reader, "SELECT pg_get_indexdef('user_recs_pkey'::regclass)"))
          .singleElement()
          .asString()
          .endsWith("(userid, place)");
      assertThat(SHELL.sh(export + "&password=wr0ng'").failure())
          .contains("password authentication failed")
          .doesNotContain("wr0ng");
      assertThat(SHELL.sh(export + "&password=wr0ng%'").failure())
          .contains("malformed")
          .doesNotContain("wr0ng");
    } finally {
      postgres.stop();
    }
  }

  @Test
  void mysqlHasEveryPlainType() throws SQLException {
    SHELL.sh("reelhouse sandbox up mysql").ok();
    try {
      Shell mysql = SHELL.after(SHELL.sh("reelhouse sandbox env").ok());
      mysql.sh("reelhouse export --tables typed --jdbc-url \"$REELHOUSE_MYSQL_URL\"").quietly();

      String url = mysql.sh("printenv REELHOUSE_MYSQL_URL").ok().strip();
      try (Connection reader = DriverManager.getConnection(url)) {
        assertThat(Postgres.rows(reader, "SELECT * FROM typed"))
            .containsExactly(
                "t00002 1 1969-07-20 2020-01-02 03:04:05.678901 3.50 -100000000000000000000.0000"
                    + " a, \"b\"|c 1950-01-02T03:04:05Z null");
      }
    } finally {
      SHELL.sh("reelhouse sandbox down").ok();
    }
  }

  @Test
  void aWarehouseOnHdfsIsExportedThereOrToThisMachine() {
    Shell cluster = SharedSandbox.shell().after("cd " + SHELL.folder());
    String options = " --database exported --data-dir on-hdfs";
    cluster
        .sh("reelhouse run --input service --map movieId=title_id --model popularity" + options)
        .ok();
    String toHdfs = Manual.commands("export.md", "A warehouse on HDFS").replace("bin/", "").strip();

    cluster.sh(toHdfs + options).quietly();
    cluster.sh(toHdfs + options).quietly();
    cluster.sh("reelhouse export --format parquet --output here" + options).quietly();

    cluster.sh("hdfs dfs -get /exports/lists there").ok();
    assertThat(SHELL.folder().resolve("there").toFile().list())
        .containsExactlyInAnyOrder(SHELL.folder().resolve("here").toFile().list());
    assertThat(
            python(
                """
                import pandas as pd
                here, there = (pd.read_parquet(f + "/user_recs.parquet") for f in ("here", "there"))
                print(here.equals(there), len(there))
                """))
        .isEqualTo("True " + PublishedRows.onHdfs("exported").rows("user_recs").size() + "\n");
  }

  /** Returns the first three profiles, each followed by its first title, from the warehouse. */
  private static List<String> firstChoices() {
    PublishedRows tables = PublishedRows.local(SHELL);
    Map<String, String> users = keys(tables, "user");
    Map<String, String> movies = keys(tables, "movie");
    return tables.rows("user_recs").stream()
        .filter(row -> row.get("place").equals("1"))
        .map(row -> users.get(row.get("userId")) + " " + movies.get(row.get("movieId")))
        .sorted()
        .limit(3)
        .flatMap(Pattern.compile(" ")::splitAsStream)
        .toList();
  }

  private static Map<String, String> keys(PublishedRows tables, String noun) {
    return tables.rows(noun + "_keys").stream()
        .collect(Collectors.toMap(row -> row.get(noun + "Id"), row -> row.get(noun + "Key")));
  }

  private static String python(String program) {
    Path env = Conda.install("pyspark=4.1.2", "pandas", "pyarrow", "python-duckdb");
    return SHELL
        .after("export PATH=" + env + "/bin:$PATH SPARK_LOCAL_IP=127.0.0.1")
        .run("python", "-c", program)
        .ok();
  }
}
