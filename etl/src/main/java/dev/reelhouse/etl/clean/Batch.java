package dev.reelhouse.etl.clean;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The new rows of one table. The executors keep them, and the driver holds only counts and the
 * positions of the rows that are not to be loaded.
 */
public final class Batch {

  private final Table table;
  private final List<SourcePlan> sources;
  private final JavaRDD<Block> blocks;
  private final List<Block.Summary> summaries;
  private final List<String> fileNames;
  private final ExcludedRows excluded = ExcludedRows.none();
  private final RowCounts total = new RowCounts();
  private IdNumbers numbers = IdNumbers.UNMOVED;
  private @Nullable RatingRange scale;
  private Map<Long, Long> newKeys = Map.of();

  Batch(
      Table table,
      List<SourcePlan> sources,
      JavaRDD<Block> blocks,
      List<Block.Summary> summaries,
      List<String> fileNames) {
    this.table = table;
    this.sources = sources;
    this.blocks = blocks;
    this.summaries = summaries;
    this.fileNames = fileNames;
    summaries.forEach(summary -> total.addAll(summary.counts()));
    excluded.bad().addAll(total.bad());
  }

  public IdNumbers numbers() {
    return numbers;
  }

  public void numberTextIds(IdNumbers given) {
    numbers = given;
  }

  /**
   * Rejects the ratings outside the scale. Call it before {@link #supersedeDuplicates}, so that a
   * typo never replaces a good rating.
   */
  public void rejectRatingsOff(RatingRange allowed) {
    scale = allowed;
    if (!total.ratings().isWithin(allowed)) {
      excluded.bad().addAll(RowSet.of(rows().filter(row -> !allowed.holds(row.rating()))));
    }
  }

  /** Replaces each row's first id with the one mapped to its position, and rejects the others. */
  public void renumber(Map<Long, Long> keys) {
    excluded.bad().addAll(RowSet.of(rows().filter(row -> !keys.containsKey(row.position()))));
    newKeys = keys;
  }

  public void supersedeDuplicates() {
    if (!table.key().isEmpty() && (!total.isAscending() || !newKeys.isEmpty())) {
      excluded.superseded().addAll(Duplicates.superseded(rows(), total.read()));
    }
  }

  /** Returns the rows to load: all that have not been excluded so far. */
  public JavaRDD<ParsedRow> rows() {
    return rowsByBlock().flatMap(rows -> rows);
  }

  /** Returns {@link #rows} grouped by block. A block holds consecutive rows of one file. */
  public JavaRDD<Iterator<ParsedRow>> rowsByBlock() {
    Broadcast<ExcludedRows> out = shared(ExcludedRows.none().addAll(excluded));
    Broadcast<Map<Long, Long>> keys = shared(newKeys);
    IdNumbers given = numbers;
    Table own = table;
    return blocks.map(
        block -> {
          ExcludedRows excludedNow = out.value();
          Map<Long, Long> renumbered = keys.value();
          Iterator<ParsedRow> rows = block.rows(given);
          if (excludedNow.isEmpty() && renumbered.isEmpty() && block.summary().table() == own) {
            return rows;
          }
          return Streams.of(rows)
              .filter(row -> excludedNow.loads(row.position()))
              .map(row -> row.table() == own ? row : row.asEvent())
              .map(
                  row ->
                      renumbered.isEmpty()
                          ? row
                          : row.with(0, requireNonNull(renumbered.get(row.position()))))
              .iterator();
        });
  }

  /**
   * Returns the events by block, with those of erased users in their places, so that a file has the
   * same checksum before and after an erasure. Nothing else may be made of them.
   */
  public JavaRDD<Iterator<ParsedRow>> eventsAsDelivered() {
    if (total.forgotten().size() == 0) {
      return rowsByBlock();
    }
    IdNumbers given = numbers;
    return blocks.map(
        block ->
            Stream.concat(Streams.of(block.rows(given)), Streams.of(block.forgottenRows()))
                .map(row -> row.table() == Table.EVENTS ? row : row.asEvent())
                .sorted(Comparator.comparingLong(ParsedRow::position))
                .iterator());
  }

  /** The text ids of each block, with their numbers. */
  public JavaRDD<Iterator<Map.Entry<Long, String>>> keys(KeyTable ids) {
    IdNumbers given = numbers;
    return blocks.map(block -> block.keys(ids, given));
  }

  /** The bad and the superseded rows, and those of erased users. */
  public JavaRDD<Block.Rejection> rejections() {
    if (rejected() == 0) {
      return JavaSparkContext.fromSparkContext(blocks.context()).emptyRDD();
    }
    Broadcast<ExcludedRows> out = shared(ExcludedRows.none().addAll(excluded));
    RatingRange allowed = scale;
    return blocks
        .filter(
            block ->
                block.summary().counts().forgotten().size() > 0
                    || out.value()
                        .rejectsAnyIn(block.summary().position(), block.summary().lastPosition()))
        .flatMap(block -> block.rejections(row -> lateFault(row, out.value(), allowed)).iterator());
  }

  public Table table() {
    return table;
  }

  public boolean hasAttributes() {
    return !sources.get(0).attributes().isEmpty();
  }

  public List<SourcePlan> sources() {
    return sources;
  }

  /** Returns the names of its sources (files or folders of part files), for messages. */
  public String name() {
    return sources.stream().map(SourcePlan::name).collect(Collectors.joining(", "));
  }

  /** Returns the names of the load's files, indexed by {@link ParsedRow#file}. */
  public List<String> fileNames() {
    return fileNames;
  }

  public List<Block.Summary> summaries() {
    return summaries;
  }

  public ExcludedRows excluded() {
    return excluded;
  }

  public RowCounts total() {
    return total;
  }

  public Optional<RatingRange> scale() {
    return Optional.ofNullable(scale);
  }

  public long rejected() {
    return excluded.bad().size() + excluded.superseded().size() + total.forgotten().size();
  }

  public long loaded() {
    return total.read() - rejected() - excluded.unchanged().size();
  }

  /**
   * Returns why a row that parsed was rejected, or null if it was not: it is superseded, its rating
   * is off the scale, or it is a movie that links lacks.
   */
  private static @Nullable RowFault lateFault(
      ParsedRow row, ExcludedRows excluded, @Nullable RatingRange scale) {
    if (excluded.superseded().contains(row.position())) {
      return new RowFault(
          "superseded by a later "
              + (row.table() == Table.RATINGS
                  ? "rating of this movie by this user"
                  : "row with this " + row.table().fields().get(0).column()),
          Field.IGNORED,
          "");
    }
    if (!excluded.bad().contains(row.position())) {
      return null;
    }
    if (scale == null) {
      return new RowFault("an id that links does not have", Field.IGNORED, "");
    }
    String rating = Wording.plain(row.rating());
    return new RowFault(
        "rating " + Wording.quote(rating) + ", off the scale of " + scale, Field.RATING, rating);
  }

  private <T> Broadcast<T> shared(T value) {
    return JavaSparkContext.fromSparkContext(blocks.context()).broadcast(value);
  }
}
