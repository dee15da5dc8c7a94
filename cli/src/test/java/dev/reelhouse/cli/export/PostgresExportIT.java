package dev.reelhouse.cli.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.cli.harness.Postgres;
import dev.reelhouse.reporting.export.DatabaseExport;
import dev.reelhouse.reporting.export.ExportedTable;
import dev.reelhouse.testing.Servers;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports small Parquet files to a real PostgreSQL. Each test has its own schema. */
@Servers
class PostgresExportIT {
  private static final Configuration HADOOP = new Configuration();
  private static Postgres postgres;

  @TempDir Path folder;
  private String url;
  private Connection reader;

  @BeforeAll
  static void start() throws IOException, SQLException {
    postgres = new Postgres("");
    postgres.administer("CREATE USER app");
  }

  @AfterAll
  static void stop() {
    postgres.stop();
  }

  @BeforeEach
  void createSchema() throws SQLException {
    String schema = "s" + UUID.randomUUID().toString().replace("-", "");
    url = postgres.url() + "&currentSchema=" + schema;
    reader = Postgres.connect(url);
    sql("CREATE SCHEMA " + schema);
    sql("SET lock_timeout = '5s'");
  }

  @AfterEach
  void disconnect() throws SQLException {
    reader.close();
  }

  @Test
  void viewsGrantsAndIndexesOutlastAnExport() throws Exception {
    ExportedTable first = table("recs", "note", false, "old");
    export(first);
    sql("CREATE VIEW shown AS SELECT userId, note FROM recs");
    sql("GRANT SELECT ON recs TO app; CREATE INDEX by_note ON recs (note)");
    assertThat(export(first)).isEmpty();

    export(table("recs", "note", true, "a\tb\\N\r\n🎬", ""));

    assertThat(sql("SELECT * FROM shown")).containsExactly("u1 a\tb\\N\r\n🎬", "u2 ");
    assertThat(sql("SELECT has_table_privilege('app', 'recs', 'SELECT')")).containsExactly("t");
    assertThat(sql("SELECT indexname FROM pg_indexes WHERE schemaname = current_schema"))
        .containsExactlyInAnyOrder("recs_pkey", "by_note");
  }

  @Test
  void aReaderNeitherWaitsNorSeesAPart() throws Exception {
    export(table("a", "note", true, "old"), table("b", "note", true, "old"));
    String both = "SELECT note FROM a UNION ALL SELECT note FROM b";
    List<String> meanwhile = new ArrayList<>();
    try (Connection earlier = Postgres.connect(url)) {
      Postgres.rows(earlier, "BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
      List<ExportedTable> next =
          List.of(table("a", "note", true, "new"), table("b", "note", true, "new"));

      new DatabaseExport(url)
          .export(
              next,
              Postgres.PASSWORD,
              false,
              step -> {
                meanwhile.addAll(sql(both));
                assertThatThrownBy(() -> export(next.get(0)))
                    .hasMessageContaining("another export");
              });

      assertThat(Postgres.rows(earlier, both)).containsExactly("old", "old");
    }
    assertThat(meanwhile).containsExactly("old", "old", "old", "old");
    assertThat(sql(both)).containsExactly("new", "new");
  }

  @Test
  void aFailedExportChangesNothingAndQuotesNoRow() throws Exception {
    export(table("a", "note", true, "old"));

    assertThatThrownBy(
            () -> export(table("a", "note", true, "new"), table("b", "note", true, "private\0")))
        .hasMessageContaining("tables are intact")
        .hasMessageNotContaining("private")
        .hasMessageNotContaining("\n");
    assertThat(sql("SELECT note, to_regclass('b') FROM a")).containsExactly("old null");
  }

  @Test
  void columnsChangeUnlessAViewUsesThem() throws Exception {
    export(table("recs", "note", false, "old"));
    sql("CREATE VIEW shown AS SELECT note FROM recs");
    ExportedTable next = table("recs", "remark", true, "new");

    assertThatThrownBy(() -> export(next))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("view shown depends on column note");
    assertThat(sql("SELECT * FROM shown")).containsExactly("old");

    sql("DROP VIEW shown");
    export(next);
    assertThat(sql("SELECT to_json(recs) FROM recs"))
        .containsExactly("{\"userid\":\"u1\",\"remark\":\"new\"}");
  }

  @Test
  void othersTablesAreLeftAlone() throws Exception {
    export(table("recs", "note", true, "old"));
    sql("CREATE TABLE mine (userId text REFERENCES recs ON DELETE CASCADE)");
    sql("INSERT INTO mine VALUES ('u1')");

    assertThatThrownBy(() -> export(table("Mine", "note", true, "new")))
        .hasMessageContaining("that no export made");
    assertThatThrownBy(() -> export(table("recs", "note", true, "new")))
        .hasMessageContaining("foreign key mine_userid_fkey");
    assertThat(sql("SELECT * FROM mine")).containsExactly("u1");

    sql("ALTER TABLE mine DROP CONSTRAINT mine_userid_fkey");
    sql("ALTER TABLE mine ADD FOREIGN KEY (userId) REFERENCES recs DEFERRABLE INITIALLY DEFERRED");
    export(table("recs", "note", true, "new"));
    assertThat(sql("SELECT note FROM mine JOIN recs USING (userId)")).containsExactly("new");
  }

  @Test
  void aUrlThatAsksForTlsDoesNotGoWithout() {
    url += "&sslrootcert=ca.pem";

    assertThatThrownBy(this::export).hasMessageContaining("which the server does not offer");
  }

  private List<ExportedTable> export(ExportedTable... tables) {
    return new DatabaseExport(url)
        .export(List.of(tables), Postgres.PASSWORD, false, Progress.SILENT);
  }

  private List<String> sql(String statement) {
    try {
      return Postgres.rows(reader, statement);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** Writes a table with a user for each value. As after an erasure, only its file is new. */
  private ExportedTable table(String name, String column, boolean keyed, String... values)
      throws IOException {
    Path stored = folder.resolve(UUID.randomUUID().toString());
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message t { required int64 userId; optional binary " + column + " (STRING); }");
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(stored.toUri());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(HadoopOutputFile.fromPath(file, HADOOP))
            .withType(schema)
            .build()) {
      for (int i = 0; i < values.length; i++) {
        writer.write(new SimpleGroup(schema).append("userId", i + 1L).append(column, values[i]));
      }
    }
    List<String> key = keyed ? List.of("userId") : List.of();
    return new ExportedTable(
        name,
        new TableVersion("run", values.length, "model", "", "", key, List.of()),
        List.of(file),
        HADOOP,
        id -> Optional.of(number -> "u" + number));
  }
}
