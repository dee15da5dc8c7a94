package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;

/** The other columns of movies and users are kept with their types, and follow their base table. */
@Slow
@Thorough
class AttributesTest extends FolderTest {
  private static final String ALL = "SELECT * FROM movie_attributes ORDER BY movieId";
  private static final String CATALOGUE =
      """
      id,title,genres,available,seats,code,added,note
      1,Tide,Drama,YES,3,007,2024-01-05,
      2,Salt,Comedy,maybe,x,1,never,
      2,Salt,Comedy,no,NA,12,2024-01-06,
      3,,Drama,perhaps,y,2,soon,
      """;

  private final Database database = new Database();

  @Test
  void anAppendUpdatesByIdAndARollbackUndoesIt() throws IOException {
    LoadSummary first = database.load(write("movies.csv", CATALOGUE));
    assertThat(first.attributes().get(0).columns())
        .containsExactly(
            "available BOOLEAN", "seats BIGINT", "code STRING", "added DATE", "note STRING");
    List<String> before = database.query(ALL);
    assertThat(before)
        .containsExactly("1;true;3;007;2024-01-05;null", "2;false;null;12;2024-01-06;null");

    Path update =
        write("u.csv", "item_id,Available,seats,code,note,hd\n2,yes,1.5,1.50,7,no\n4,no,,,,yes\n");
    LoadSummary second = database.append(update);

    assertThat(second.attributes().get(0).changed()).isEqualTo(2);
    assertThat(second.warnings())
        .containsExactly("movie_attributes.seats changes from BIGINT to DOUBLE.");
    assertThat(database.query(ALL))
        .containsExactly(
            "1;true;3.0;007;2024-01-05;null;null",
            "2;true;1.5;1.50;2024-01-06;7;false",
            "4;false;null;null;null;null;true");
    assertThat(database.query("SELECT title, genres FROM movies ORDER BY movieId"))
        .containsExactly("Tide;Drama", "Salt;Comedy", "4;null");
    LoadSummary dry = database.dryRun(Options.of(update, "append", ""), plan -> {});
    assertThat(dry.attributes().get(0).changed()).isZero();
    assertThat(dry.attributes().get(0).columns()).contains("note BIGINT");

    new Run(database.spark, database.warehouse, Schema.builtIn(), Progress.SILENT)
        .rollBack(null, "", draft -> {});
    assertThat(database.query(ALL)).isEqualTo(before);
  }

  @Test
  void aNewCatalogueReplacesTheAttributesOfAWarehouseWithTextIds() throws IOException {
    write("in/events.csv", "profile_id,title_id,event\np1,t1,play\np2,t2,like\n");
    write("in/profiles.csv", "profile_id;kid;share\np1;true;0,5\np2;false;2\n");
    database.load(
        write("in/titles.csv", "title_id,title,hd,uhd\nt1,Tide,1,0\nt2,Salt,0,0\n").getParent());
    assertThat(
            database.query(
                "SELECT userKey, kid, share FROM user_attributes JOIN user_keys USING (userId) ORDER BY 1"))
        .containsExactly("p1;true;0.5", "p2;false;2.0");

    LoadSummary next =
        database.load(write("titles.csv", "title_id,title,ads,hd\nt1,Tide,5,1\nt2,Salt,6,1\n"));

    assertThat(next.warnings())
        .singleElement()
        .asString()
        .startsWith("movie_attributes loses uhd,");
    assertThat(
            database.query(
                "SELECT movieKey, ads, hd FROM movie_attributes JOIN movie_keys USING (movieId) ORDER BY 1"))
        .containsExactly("t1;5;1", "t2;6;1");
    database.load(write("titles.csv", "title_id,title\nt1,Tide\nt2,Salt\n"));
    assertThat(database.query(ALL)).isEmpty();
    assertThat(database.query("SELECT count(*) FROM user_attributes")).containsExactly("2");
  }

  @Test
  void typedFormatsKeepTheirTypes() throws IOException {
    Path movies = folder.resolve("movies");
    database
        .spark
        .sql(
            """
            SELECT 1 AS movieId, 'Tide' AS title, 7 AS seats, 4.1F AS score, 9.99 AS price, '12' AS code,
              array('US', 'GB') AS regions, array(1, NULL) AS sizes, named_struct('hd', true) AS video,
              timestamp'2024-01-05 10:00:00.123456Z' AS seen, map('a', 1) AS extra""")
        .write()
        .parquet(movies.toString());

    assertThat(database.load(movies).attributes().get(0).columns())
        .containsExactly(
            "seats INT",
            "score FLOAT",
            "price DECIMAL(19,2)",
            "code STRING",
            "regions ARRAY<STRING>",
            "sizes ARRAY<INT>",
            "video_hd BOOLEAN from \"video.hd\"",
            "seen TIMESTAMP",
            "extra STRING");
    assertThat(
            database.query(
                "SELECT score, price, string(regions), string(sizes), unix_micros(seen), extra FROM movie_attributes"))
        .containsExactly("4.1;9.99;[US, GB];[1, null];1704448800123456;{\"a\":1}");
    List<String> regions = new ArrayList<>();
    database
        .warehouse
        .snapshot()
        .scan("movie_attributes", row -> regions.add(row.getGroup("regions", 0).toString()));
    assertThat(regions).singleElement().asString().contains("US", "GB");

    database.append(
        write(
            "movies.json",
            "{\"id\": 2, \"title\": \"Salt\", \"score\": 2.5, \"code\": [3], \"sizes\": []}\n"));
    assertThat(
            database.query(
                "SELECT score, string(code), size(sizes) FROM movie_attributes ORDER BY movieId"))
        .containsExactly("4.1;[12];2", "2.5;[3];0");
  }

  @Test
  void avroKeepsItsTypes() throws IOException {
    org.apache.avro.Schema schema =
        new org.apache.avro.Schema.Parser()
            .parse(
                """
                {"type": "record", "name": "User", "fields": [
                  {"name": "userId", "type": "long"}, {"name": "code", "type": ["null", "string"]},
                  {"name": "joined", "type": {"type": "int", "logicalType": "date"}},
                  {"name": "seats", "type": {"type": "array", "items": "int"}}]}""");
    Path users = folder.resolve("users.avro");
    try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      out.create(schema, users.toFile());
      out.append(
          new GenericRecordBuilder(schema)
              .set("userId", 1L)
              .set("code", "12")
              .set("joined", 1)
              .set("seats", List.of(2))
              .build());
    }

    assertThat(database.load(users).attributes().get(0).columns())
        .containsExactly("code STRING", "joined DATE", "seats ARRAY<INT>");
    assertThat(database.query("SELECT string(joined), seats[0] FROM user_attributes"))
        .containsExactly("1970-01-02;2");
  }
}
