package dev.reelhouse.cli;

import dev.reelhouse.cli.option.CommonFlags;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * Creates and reads a one-table warehouse. The launcher runs this after a build and puts the loaded
 * classes in a class-data archive, so that commands without Spark start sooner.
 */
final class WarmUp {
  private static final MessageType COLUMNS =
      MessageTypeParser.parseMessageType(
          "message t { optional int64 id; optional double score; optional binary title (STRING); }");
  private static final String MANIFEST =
      """
      {"format": 4, "sequence": 1, "previous": {}, "steps": {}, "current": {"t": {"folder": "r",
       "version": {"runId": "r", "rowCount": 9, "layer": "base", "columns": "", "comment": "",
       "key": [], "reads": []}}}, "retention": {"keepSeconds": 0, "runs": [{"runId": "r"}],
       "folders": {"t/r": {}}}}
      """;

  private WarmUp() {}

  public static void main(String[] args) throws IOException {
    Logging.off();
    CommonFlags flags = new CommonFlags();
    flags.dataDir = Files.createTempDirectory("warm-up");
    Path root = flags.dataDir.resolve("warehouse").resolve(flags.database + ".db");
    Path state = Files.createDirectories(root.resolve("_reelhouse"));
    Files.writeString(state.resolve("manifest-0000000001.json"), MANIFEST);
    write(Files.createDirectories(root.resolve("t/r")).resolve("part.parquet"));

    Terminal terminal = Terminal.system();
    try (Session session = new Session(terminal, flags, Invocation.of(List.of()))) {
      session
          .warehouse()
          .snapshot()
          .scan("t", FilterApi.eq(FilterApi.longColumn("id"), 1L), terminal.out()::print);
      CommandRunner.execute(
          terminal, "status", "--no-config", "--data-dir", flags.dataDir.toString());
    } finally {
      FileUtils.deleteDirectory(flags.dataDir.toFile());
    }
  }

  private static void write(Path file) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(COLUMNS)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (long id = 0; id < 9; id++) {
        writer.write(
            new SimpleGroup(COLUMNS).append("id", id).append("score", 0.5).append("title", "t"));
      }
    }
  }
}
