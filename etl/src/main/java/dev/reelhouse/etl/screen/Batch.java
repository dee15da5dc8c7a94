package dev.reelhouse.etl.screen;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.IdNumbers;
import dev.reelhouse.etl.parse.ParsedChunk;
import dev.reelhouse.etl.parse.ParsedRow;
import dev.reelhouse.etl.parse.RowCounts;
import dev.reelhouse.etl.parse.RowSet;
import dev.reelhouse.etl.plan.TableInput;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * One table's input, parsed once and kept by the executors. The driver holds only counts and the
 * positions of the rows that are not to be loaded.
 */
public final class Batch implements AutoCloseable {
  private final TableInput input;
  private final IdNumbers numbers;
  private final Table table;
  private final List<Chunk> chunks;
  private final JavaSparkContext spark;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final JavaRDD<ParsedChunk> parsed;
  private final ExcludedRows excluded = ExcludedRows.none();
  private final RowCounts total = new RowCounts();
  private List<RowCounts> tallies = List.of();
  private @Nullable RatingRange scale;
  private Map<Long, Long> newKeys = Map.of();

  public Batch(
      TableInput input,
      IdNumbers numbers,
      JavaSparkContext spark,
      Broadcast<SerializableConfiguration> hadoop) {
    this.input = input;
    this.table = input.table();
    this.chunks = List.copyOf(input.chunks());
    this.numbers = numbers;
    this.spark = spark;
    this.hadoop = hadoop;
    this.parsed =
        spark
            .parallelize(chunks, input.tasks())
            .map(chunk -> ParsedChunk.parse(chunk, numbers, hadoop.value().value()))
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Parses the files of every table in one Spark job. */
  public static void parse(List<Batch> batches, Progress progress) {
    LongAccumulator done = batches.get(0).spark.sc().longAccumulator();
    double chunks = batches.stream().mapToInt(batch -> batch.chunks.size()).sum();
    progress.follow(() -> done.sum() / chunks);
    Iterator<RowCounts> tallies =
        batches.stream()
            .map(batch -> batch.parsed)
            .reduce(JavaRDD::union)
            .orElseThrow()
            .map(
                chunk -> {
                  done.add(1);
                  return chunk.tally();
                })
            .collect()
            .iterator();
    for (Batch batch : batches) {
      batch.tallies = Stream.generate(tallies::next).limit(batch.chunks.size()).toList();
      batch.tallies.forEach(batch.total::addAll);
      batch.excluded.bad().addAll(batch.total.bad());
    }
  }

  /** Comes before {@link #supersedeDuplicates}, so that a typo never replaces a good rating. */
  public void rejectRatingsOff(RatingRange allowed) {
    scale = allowed;
    if (!total.ratings().isWithin(allowed)) {
      excluded
          .bad()
          .addAll(
              rows()
                  .filter(row -> !allowed.holds(row.rating()))
                  .aggregate(
                      new RowSet(),
                      (off, row) -> {
                        off.add(row.position());
                        return off;
                      },
                      RowSet::addAll));
    }
  }

  /** Gives rows other keys, by their positions, and rejects those that get none. */
  public void renumber(Map<Long, Long> keys) {
    rows().map(ParsedRow::position).collect().stream()
        .filter(position -> !keys.containsKey(position))
        .forEach(excluded.bad()::add);
    newKeys = keys;
  }

  public void supersedeDuplicates() {
    if (!table.key().isEmpty() && (!total.isAscending() || !newKeys.isEmpty())) {
      excluded.superseded().addAll(Duplicates.superseded(rows(), total.read()));
    }
  }

  /** The rows that are to be loaded, by what is excluded so far. */
  public JavaRDD<ParsedRow> rows() {
    Broadcast<ExcludedRows> shared = spark.broadcast(ExcludedRows.none().addAll(excluded));
    JavaRDD<ParsedRow> rows =
        parsed.flatMap(ParsedChunk::rows).filter(row -> shared.value().loads(row.position()));
    if (newKeys.isEmpty()) {
      return rows;
    }
    Broadcast<Map<Long, Long>> keys = spark.broadcast(newKeys);
    return rows.map(row -> row.withKey(requireNonNull(keys.value().get(row.position()))));
  }

  /** The text ids of each chunk, as {@link PackedKeys}. */
  public JavaRDD<byte[]> keys(KeyTable ids) {
    return parsed.map(chunk -> chunk.keys(ids));
  }

  /** Rows of {@code rejected_rows}. */
  public JavaRDD<Row> rejectedRows() {
    List<Chunk> affected = chunks.stream().filter(rejections()::hasAnyIn).toList();
    Broadcast<RejectedRows> shared = spark.broadcast(rejections());
    Broadcast<SerializableConfiguration> settings = hadoop;
    return spark
        .parallelize(affected, Math.max(1, Math.min(affected.size(), input.tasks())))
        .flatMap(chunk -> shared.value().rows(chunk, settings.value().value()));
  }

  public TableInput input() {
    return input;
  }

  public Table table() {
    return table;
  }

  public List<Chunk> chunks() {
    return chunks;
  }

  public ExcludedRows excluded() {
    return excluded;
  }

  RejectedRows rejections() {
    return new RejectedRows(excluded, numbers, scale);
  }

  public RowCounts total() {
    return total;
  }

  long readIn(Chunk chunk) {
    return tallies.get(chunk.index()).read();
  }

  public long rejected() {
    return excluded.bad().size() + excluded.superseded().size();
  }

  public long loaded() {
    return total.read() - rejected() - excluded.unchanged().size();
  }

  /** A line for each different form among the files. */
  public List<String> detected() {
    return chunks.stream().map(chunk -> chunk.describe(numbers, scale)).distinct().toList();
  }

  @Override
  public void close() {
    parsed.unpersist(false);
  }
}
