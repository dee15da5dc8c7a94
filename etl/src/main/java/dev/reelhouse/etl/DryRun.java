package dev.reelhouse.etl;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.inventory.Input;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.keys.TextIds;
import dev.reelhouse.etl.parse.BadRowException;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.IdNumbers;
import dev.reelhouse.etl.parse.RowCounts;
import dev.reelhouse.etl.plan.ChunkPlanner;
import dev.reelhouse.etl.plan.RatingsAsEvents;
import dev.reelhouse.etl.plan.TableInput;
import dev.reelhouse.etl.screen.RatingRules;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * How an input would be read, going by the start of each file. Nothing is stored, and no stored row
 * is looked at.
 *
 * @param skippedFiles those that are no table
 */
public record DryRun(List<File> files, List<String> skippedFiles) {
  /** Of each table, so many rows decide its ids and its scale. */
  private static final int JUDGED_ROWS = 100_000;

  private static final int SHOWN_ROWS = 5;

  /**
   * One file as one table.
   *
   * @param rows its first good rows as they would be stored, with ids that are text as text
   * @param bad the line and the reason of each bad row among them
   */
  public record File(
      String name,
      String table,
      String detected,
      List<String> columns,
      List<List<@Nullable Object>> rows,
      List<String> bad) {}

  /**
   * Refuses what a load would refuse by these rows.
   *
   * @param scratch a folder for unpacked copies, which the caller removes
   * @param spark asked for only to read a table or a query
   */
  public static DryRun of(
      LoadOptions options,
      Configuration hadoop,
      Path scratch,
      Supplier<SparkSession> spark,
      Progress progress)
      throws IOException {
    Scratch copies = new Scratch(scratch, hadoop);
    try (Input input = new Input(options.overrides(), copies)) {
      QueryInput query = options.query();
      Inventory inventory =
          query == null
              ? input.inventory(options.input())
              : query.inventory(spark.get(), input, copies, all -> all.limit(JUDGED_ROWS));
      List<TableInput> planned =
          new ChunkPlanner(options.overrides(), copies).of(inventory, 1, progress);
      return new DryRun(
          read(RatingsAsEvents.those(options.noRating(), planned), options, hadoop),
          inventory.skipped());
    }
  }

  private static List<File> read(List<TableInput> inputs, LoadOptions options, Configuration hadoop)
      throws IOException {
    Map<Table, RowCounts> counts =
        ParsedInput.sample(inputs, IdNumbers.NO_TEXT, JUDGED_ROWS, hadoop);
    IdNumbers numbers = new IdNumbers(options.givenTextIds().orElse(TextIds.in(counts)), Map.of());
    if (!numbers.text().isEmpty()) {
      counts = ParsedInput.sample(inputs, numbers, JUDGED_ROWS, hadoop);
    }
    RatingRules rules =
        new RatingRules(options.scale(), Optional.empty(), false, options.badRowLimit());
    RowCounts ratings = counts.getOrDefault(Table.RATINGS, new RowCounts());
    boolean areEvents =
        options.noRating().isEmpty() && !options.append() && rules.areEvents(ratings);
    List<File> files = new ArrayList<>();
    for (TableInput input : areEvents ? RatingsAsEvents.all(inputs) : inputs) {
      RatingRange scale = input.table() == Table.RATINGS ? rules.scale(input, ratings) : null;
      for (Chunk chunk : input.chunks()) {
        if (chunk.span().firstLine() == 1 && chunk.linesBefore() == 0) {
          files.add(show(chunk, numbers, scale, options, hadoop));
        }
      }
    }
    return files;
  }

  private static File show(
      Chunk chunk,
      IdNumbers numbers,
      @Nullable RatingRange scale,
      LoadOptions options,
      Configuration hadoop)
      throws IOException {
    Columns columns = chunk.source().columns();
    List<Field> fields = columns.table().fields();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<String> bad = new ArrayList<>();
    for (RawRow row : chunk.source().firstRows(SHOWN_ROWS, hadoop)) {
      try {
        @Nullable Object[] values = chunk.parser(numbers).parse(row);
        numbers.text().stream()
            .map(IdNumbers::fieldOf)
            .filter(fields::contains)
            .forEach(id -> values[fields.indexOf(id)] = row.cell(columns.indexOf(id)));
        if (scale == null
            || scale.holds((Double) requireNonNull(values[fields.indexOf(Field.RATING)]))) {
          rows.add(Arrays.asList(values));
        } else {
          bad.add("line " + row.line() + " has a rating off the scale");
        }
      } catch (BadRowException e) {
        bad.add("line " + row.line() + " has " + e.getMessage());
      }
    }
    return new File(
        chunk.source().name(),
        columns.table().toString(),
        QueryInput.describe(options.query(), chunk.describe(numbers, scale)),
        fields.stream().map(Field::column).toList(),
        rows,
        bad);
  }
}
