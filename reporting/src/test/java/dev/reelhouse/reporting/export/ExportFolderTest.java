package dev.reelhouse.reporting.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFolderTest {
  private static final Configuration HADOOP = new Configuration();

  @TempDir Path stored;
  @TempDir Path out;

  @Test
  void filesWithDifferentColumnsBecomeOneWithOwnIds() throws IOException {
    Files.createFile(out.resolve(".t.parquet." + UUID.randomUUID() + ".part"));
    parquet(table("t", "base", file("userId")));

    parquet(table("t", "base", file("userId", "time"), file("userId", "kind", "time")));

    assertThat(rows("t.parquet")).containsExactly("[u1, null, 2]", "[u1, 2, 3]");
    assertThat(out.toFile().list()).containsExactly("t.parquet");
  }

  @Test
  void aFailedExportLeavesEveryOldFile() throws IOException {
    parquet(table("a", "base", file("userId")));
    Path lost = file("userId");
    ExportedTable unreadable = table("b", "base", lost);
    Files.delete(lost);

    assertThatThrownBy(() -> parquet(table("a", "base", file("other")), unreadable))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(rows("a.parquet")).containsExactly("[u1]");
    assertThat(out.toFile().list()).containsExactly("a.parquet");
  }

  @Test
  void onlyAnExportIsReplaced() throws IOException {
    Files.copy(file("mine"), out.resolve("a.parquet"));
    Files.writeString(out.resolve("b.parquet"), "mine");
    Files.createDirectory(out.resolve("c.parquet"));

    for (String name : List.of("a", "b", "c")) {
      assertThatThrownBy(() -> parquet(table(name, "base", file("userId"))))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("is no earlier export");
    }
    assertThatThrownBy(() -> ExportFolder.check("s3a://bucket/lists"))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aCsvExportIsReplacedAfterItsColumnsChange() throws IOException {
    csv(table("attributes", "base", file("userId", "age")));
    Files.writeString(out.resolve("recs.csv"), "\uFEFFuserId\n1\n");
    Files.writeString(out.resolve("users.csv"), "\uFEFFuserId\n1\n");

    csv(table("attributes", "base", file("userId", "kid")));
    csv(table("recs", "model", file("userId", "explored")));

    assertThat(Files.readString(out.resolve("attributes.csv"))).endsWith("userId,kid\nu1,2\n");
    assertThat(Files.readString(out.resolve("recs.csv"))).endsWith("userId,explored\nu1,2\n");
    assertThatThrownBy(() -> csv(table("users", "base", file("userId", "age"))))
        .hasMessageContaining("is no earlier export");
  }

  private void parquet(ExportedTable... tables) throws IOException {
    new ParquetExport(new ExportFolder(out.toString(), HADOOP))
        .export(List.of(tables), Progress.SILENT);
  }

  private void csv(ExportedTable table) throws IOException {
    new SpreadsheetExport(new ExportFolder(out.toString(), HADOOP))
        .export(List.of(table), Progress.SILENT);
  }

  private List<String> rows(String file) {
    List<String> rows = new ArrayList<>();
    new ParquetFiles(HADOOP)
        .scan(
            inHadoop(out.resolve(file)),
            schema -> schema,
            FilterCompat.NOOP,
            row -> rows.add(Arrays.toString(ParquetCells.of(row))));
    return rows;
  }

  /** Writes one row, whose columns are 1, 2 and so on. */
  private Path file(String... columns) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message t { required int64 " + String.join("; required int64 ", columns) + "; }");
    Group row = new SimpleGroup(schema);
    for (int i = 0; i < columns.length; i++) {
      row.add(i, i + 1L);
    }
    Path file = stored.resolve(UUID.randomUUID().toString());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(HadoopOutputFile.fromPath(inHadoop(file), HADOOP))
            .withType(schema)
            .build()) {
      writer.write(row);
    }
    return file;
  }

  private static ExportedTable table(String name, String layer, Path... files) throws IOException {
    return new ExportedTable(
        name,
        new TableVersion("run", files.length, layer, "", "", List.of(), List.of()),
        Stream.of(files).map(ExportFolderTest::inHadoop).toList(),
        HADOOP,
        column -> column.equals("userId") ? Optional.of(number -> "u" + number) : Optional.empty());
  }

  private static org.apache.hadoop.fs.Path inHadoop(Path file) {
    return new org.apache.hadoop.fs.Path(file.toUri());
  }
}
