package dev.reelhouse.etl;

import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.Fingerprint;
import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.inventory.Input;
import dev.reelhouse.etl.inventory.Inventory;
import dev.reelhouse.etl.inventory.Inventory.Candidate;
import dev.reelhouse.etl.parse.ChunkPlanner;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.screen.BadRowCheck;
import dev.reelhouse.etl.screen.Batch;
import dev.reelhouse.etl.stage.BaseTableWriter;
import dev.reelhouse.etl.stage.ChangeWarnings;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Loads MovieLens-style files into the base tables. */
public final class Load {
  private final Draft draft;
  private final LoadOptions options;
  private final Progress progress;
  private final JavaSparkContext spark;
  private final List<Batch> batches = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Load(Draft draft, LoadOptions options, Progress progress) {
    this.draft = draft;
    this.options = options;
    this.progress = progress;
    this.spark = JavaSparkContext.fromSparkContext(draft.spark().sparkContext());
  }

  /**
   * Stages and audits the tables. Afterwards all six base tables exist, and each row that was read
   * is in its table or in {@code rejected_rows}.
   *
   * @throws RefusedException if the input cannot be understood or has too many bad rows; no table
   *     changes then
   */
  public static LoadSummary run(Draft draft, LoadOptions options, Progress progress) {
    Load load = new Load(draft, options, progress);
    try {
      return load.deliver(load.read());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (Exception e) {
      // Spark wraps what a task throws.
      RefusedException refusal = ExceptionUtils.throwableOfType(e, RefusedException.class);
      throw ExceptionUtils.asRuntimeException(refusal == null ? e : refusal);
    } finally {
      load.batches.forEach(Batch::close);
    }
  }

  /**
   * Refuses an input that does not exist. Needs no Spark, so a command can ask before starting it.
   */
  public static void requireInput(LoadOptions options, Configuration hadoop) throws IOException {
    Folders.locate(options.input(), hadoop);
  }

  /** Text that changes whenever the name or the content of a file of the input does. */
  public static String fingerprint(LoadOptions options, Configuration hadoop) {
    try {
      return Fingerprint.of(Folders.locate(options.input(), hadoop), hadoop);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Inventory read() throws IOException {
    Configuration hadoop = spark.hadoopConfiguration();
    ChunkPlanner chunks =
        new ChunkPlanner(options.overrides(), new Scratch(draft.scratchFolder(), hadoop));
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    try (Input input = new Input(hadoop)) {
      Inventory inventory = input.inventory(options.input(), options.overrides());
      for (Map.Entry<Table, Candidate> entry : inventory.tables().entrySet()) {
        progress.step("Reading " + entry.getValue().name());
        Table table = entry.getKey();
        long chunkBytes = ChunkPlanner.bytesFor(entry.getValue(), spark.defaultParallelism());
        batches.add(
            new Batch(table, chunks.of(table, entry.getValue(), chunkBytes), spark, shared));
      }
      progress.step("Parsing and checking rows");
      Batch.parse(batches);
      return inventory;
    }
  }

  private LoadSummary deliver(Inventory inventory) throws IOException {
    ChangeWarnings before =
        new ChangeWarnings(draft, inventory.tables().containsKey(Table.RATINGS));
    for (Batch batch : batches) {
      judge(batch, inventory, before);
    }
    try (BaseTableWriter baseTables =
        new BaseTableWriter(draft, batches, options.append(), inventory.isDataSet())) {
      progress.step("Writing the base tables");
      baseTables.stage();
      SiteEvents.restore(draft);
      progress.step("Checking the base tables");
      List<CheckResult> checks = draft.audit();
      checks.stream().filter(check -> !check.passed()).map(Load::warning).forEach(warnings::add);
      warnings.addAll(before.warnings());
      List<String> emptyTables =
          Arrays.stream(Table.values())
              .filter(
                  table ->
                      inventory.isDataSet()
                          && !options.append()
                          && !inventory.tables().containsKey(table))
              .map(Table::toString)
              .toList();
      List<TableLoad> tables =
          batches.stream().map(batch -> account(batch, inventory, baseTables)).toList();
      return new LoadSummary(
          tables, emptyTables, inventory.skipped(), List.copyOf(warnings), checks);
    }
  }

  private void judge(Batch batch, Inventory inventory, ChangeWarnings before) throws IOException {
    String source = inventory.sourceOf(batch.table());
    boolean mayBeEmpty = options.append() || (batches.size() > 1 && batch.table() != Table.RATINGS);
    if (batch.total().read() == 0 && !mayBeEmpty) {
      throw Refusals.file(source, "it has no rows", "Export it again");
    }
    if (batch.table() == Table.RATINGS) {
      batch.rejectRatingsOff(
          options
              .scale()
              .or(() -> before.scale().filter(stored -> options.append()))
              .or(batch.total().ratings()::scale)
              .orElseThrow(
                  () ->
                      Refusals.file(
                          source,
                          "its ratings are on no usual scale: many are above " + RatingRange.WIDEST,
                          "Give --rating-scale, or --columns if the columns are in another order")));
    }
    new BadRowCheck(options.badRowLimit(), spark.hadoopConfiguration()).check(batch);
    batch.supersedeDuplicates();
    if (batch.total().garbled() > 0) {
      warnings.add(
          source
              + " has U+FFFD, the mark of a letter lost in an earlier conversion, in "
              + Wording.count(batch.total().garbled(), "row")
              + ". The text is stored as given.");
    }
  }

  private static String warning(CheckResult check) {
    boolean unlistedMovies =
        check.table().equals(Table.RATINGS.toString())
            && Table.MOVIES.toString().equals(check.referenced());
    return unlistedMovies
        ? "Kept "
            + Wording.count((long) check.measured(), "rating")
            + " of movies that are not in movies."
        : check.describe() + ".";
  }

  private static TableLoad account(Batch batch, Inventory inventory, BaseTableWriter baseTables) {
    return new TableLoad(
        batch.table().toString(),
        inventory.sourceOf(batch.table()),
        batch.detected(),
        batch.total().read(),
        batch.loaded(),
        batch.excluded().bad().size(),
        batch.excluded().superseded().size(),
        batch.excluded().unchanged().size(),
        baseTables.replaced(batch.table()));
  }
}
