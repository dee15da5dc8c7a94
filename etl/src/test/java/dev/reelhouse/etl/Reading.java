package dev.reelhouse.etl;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.inventory.Input;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.keys.TextIds;
import dev.reelhouse.etl.parse.BadRowException;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.IdNumbers;
import dev.reelhouse.etl.parse.PackedKeys;
import dev.reelhouse.etl.parse.ParsedChunk;
import dev.reelhouse.etl.plan.ChunkPlanner;
import dev.reelhouse.etl.plan.TableInput;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  public static final Configuration HADOOP = new Configuration();

  public static Reading of(Path input, String... options) throws IOException {
    return inChunksOf(1 << 20, input, options);
  }

  public static Reading inChunksOf(long bytes, Path input, String... pairs) throws IOException {
    LoadOptions options = Options.of(input, pairs);
    Path folder = Files.createTempDirectory(Path.of("target"), "scratch");
    Scratch scratch = new Scratch(new org.apache.hadoop.fs.Path(folder.toUri()), HADOOP);
    try (Input files = new Input(options.overrides(), scratch)) {
      Reading reading =
          new Reading(
              files.inventory(options.input()),
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>());
      List<TableInput> inputs = new ArrayList<>();
      for (Map.Entry<Table, Candidate> table : reading.inventory.tables().entrySet()) {
        inputs.add(
            new ChunkPlanner(options.overrides(), scratch)
                .of(table.getKey(), table.getValue(), bytes));
      }
      Set<KeyTable> text =
          TextIds.in(ParsedInput.sample(inputs, IdNumbers.NO_TEXT, Integer.MAX_VALUE, HADOOP));
      for (TableInput table : inputs) {
        for (Chunk chunk : table.chunks()) {
          reading.add(chunk, new IdNumbers(text, Map.of()));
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
        .map(table -> table + "=" + inventory.tables().get(table).name())
        .toList();
  }

  /** An id that is text is shown as its text. */
  private void add(Chunk chunk, IdNumbers numbers) throws IOException {
    detected.add(chunk.source().describe() + " " + chunk.notation().description());
    ParsedChunk parsed = ParsedChunk.parse(chunk, numbers, HADOOP);
    Map<Object, Object> keys = new HashMap<>();
    for (KeyTable ids : KeyTable.values()) {
      PackedKeys.read(parsed.keys(ids))
          .forEachRemaining(key -> keys.put(key.getKey(), key.getValue()));
    }
    parsed
        .rows()
        .forEachRemaining(
            row ->
                rows.add(
                    join(
                        Arrays.stream(row.values())
                            .map(value -> keys.getOrDefault(value, value))
                            .toArray())));
    try (RowReader reader = chunk.open(HADOOP)) {
      for (RawRow row = reader.next(); row != null; row = reader.next()) {
        try {
          chunk.parser(numbers).parse(row);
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
