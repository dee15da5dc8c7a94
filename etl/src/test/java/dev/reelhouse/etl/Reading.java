package dev.reelhouse.etl;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.inventory.Input;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.parse.BadRowException;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.ChunkPlanner;
import dev.reelhouse.etl.parse.ParsedChunk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * What the loader makes of an input before Spark has a part in it.
 *
 * @param rows the values of each good row, joined by ";"
 * @param bad the line and reason of each bad row
 */
public record Reading(
    Inventory inventory, List<String> detected, List<String> rows, List<String> bad) {
  private static final Configuration HADOOP = new Configuration();

  public static Reading of(Path input, String... options) throws IOException {
    return inChunksOf(1 << 20, input, options);
  }

  public static Reading inChunksOf(long bytes, Path input, String... pairs) throws IOException {
    LoadOptions options = Options.of(input, pairs);
    Path folder = Files.createTempDirectory(Path.of("target"), "scratch");
    Scratch scratch = new Scratch(new org.apache.hadoop.fs.Path(folder.toUri()), HADOOP);
    try (Input files = new Input(HADOOP)) {
      Reading reading =
          new Reading(
              files.inventory(options.input(), options.overrides()),
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>());
      for (Map.Entry<Table, Candidate> table : reading.inventory.tables().entrySet()) {
        for (Chunk chunk :
            new ChunkPlanner(options.overrides(), scratch)
                .of(table.getKey(), table.getValue(), bytes)) {
          reading.add(chunk);
        }
      }
      return reading;
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  /** As in "ratings=u.data". */
  public List<String> tables() {
    return inventory.tables().keySet().stream()
        .map(table -> table + "=" + inventory.sourceOf(table))
        .toList();
  }

  private void add(Chunk chunk) throws IOException {
    detected.add(chunk.source().describe() + " " + chunk.notation().description());
    ParsedChunk.parse(chunk, HADOOP).rows().forEachRemaining(row -> rows.add(join(row.values())));
    try (RowReader reader = chunk.open(HADOOP)) {
      for (RawRow row = reader.next(); row != null; row = reader.next()) {
        try {
          chunk.parser().parse(row);
        } catch (BadRowException e) {
          bad.add(row.line() + ": " + e.getMessage());
        }
      }
    }
  }

  /** Leaves out the NULLs at the end, of which a movie has many. */
  private static String join(Object[] values) {
    return Arrays.stream(values)
        .map(String::valueOf)
        .collect(Collectors.joining(";"))
        .replaceFirst("(;null)+$", "");
  }
}
