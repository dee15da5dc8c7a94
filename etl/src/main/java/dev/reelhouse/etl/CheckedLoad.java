package dev.reelhouse.etl;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.LoadSummary.AttributeLoad;
import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.etl.check.BadRowCheck;
import dev.reelhouse.etl.check.CatalogueCheck;
import dev.reelhouse.etl.check.KeptTableCheck;
import dev.reelhouse.etl.check.ShrinkCheck;
import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.IdNumbers;
import dev.reelhouse.etl.clean.ParsedInput;
import dev.reelhouse.etl.detect.RatingRules;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.BadRowLimit;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.write.BaseTableWriter;
import dev.reelhouse.etl.write.NewKeys;
import dev.reelhouse.etl.write.StoredIds;
import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a load plan: reads its rows, checks them against the stored tables and stages them. */
final class CheckedLoad implements AutoCloseable {

  private final StoredTables tables;
  private final LoadOptions options;
  private final ShrinkCheck shrinkCheck;

  /** The tables that have rows. Those with the synthetic sample count only when appending. */
  private final Set<Table> stored = EnumSet.allOf(Table.class);

  private final Map<Table, Long> rowsBefore = new EnumMap<>(Table.class);
  private final Set<Table> sample;
  private final Set<Table> replaced = EnumSet.noneOf(Table.class);

  /** The replaced tables that get no new rows, each with the reason. */
  private final Map<Table, String> emptied = new EnumMap<>(Table.class);

  private final List<Batch> batches = new ArrayList<>();
  private final Map<KeyTable, NewKeys> keys = new EnumMap<>(KeyTable.class);
  private final List<String> warnings = new ArrayList<>();
  private final ParsedInput parsed = new ParsedInput();
  private LoadPlan plan = new LoadPlan(List.of(), Set.of(), List.of(), false);
  private @Nullable BaseTableWriter writer;

  CheckedLoad(StoredTables tables, LoadOptions options) {
    this.tables = tables;
    this.options = options;
    this.shrinkCheck = new ShrinkCheck(tables);
    this.sample = options.append() ? Set.of() : tables.ofTheSample();
    stored.removeIf(table -> tables.rowCount(table) == 0);
    stored.forEach(table -> rowsBefore.put(table, tables.rowCount(table)));
    stored.removeAll(sample);
  }

  /** Sets and returns the plan, adding text ids where the stored rows that are kept have them. */
  LoadPlan adopt(LoadPlan detected) {
    replace(detected.tables());
    Set<KeyTable> text = new HashSet<>(detected.textIds());
    if (options.readOptions().textIds().isEmpty()) {
      Arrays.stream(KeyTable.values()).filter(storedIds()::areText).forEach(text::add);
    }
    plan = detected.withTextIds(text);
    return plan;
  }

  LoadPlan plan() {
    return plan;
  }

  RatingRules ratingRules() {
    return new RatingRules(
        options.append() ? shrinkCheck.scale() : Optional.empty(),
        options.append() && stored.contains(Table.EVENTS));
  }

  /** Reads the input, and refuses it if it is not fit to be stored. */
  void read(Readers readers, ForgottenUsers forgotten, Progress progress) throws IOException {
    warnings.addAll(parsed.read(plan, readers, forgotten, progress));
    makeBatches();
    requireRows();
    IdNumbers numbers = storedIds().numbers(plan.textIds());
    batches.forEach(batch -> batch.numberTextIds(numbers));
    if (!options.trustCatalogue() && replaced.stream().anyMatch(Table::isFeedback)) {
      emptied.putAll(
          new KeptTableCheck(tables, batches, stored, replaced).misfits(plan.isDataSet()));
      replace(emptied.keySet());
    }
    numberTextIds();
    batches.forEach(this::check);
    writer = new BaseTableWriter(tables, batches, replaced);
    warnings.addAll(writer.warnings());
    requireNoLoss(writer);
  }

  void stage(Draft draft) {
    requireNonNull(writer).stage(draft, keys);
  }

  /** Warns of the first rejected rows, since a dry run does not write {@code rejected_rows}. */
  void warnOfRejectedRows() {
    batches.forEach(batch -> warnings.addAll(BadRowCheck.examples(batch)));
  }

  LoadSummary summary(List<CheckResult> checks) {
    checks.stream()
        .filter(check -> !check.passed())
        .map(LoadSummary::warning)
        .forEach(warnings::add);
    Predicate<Table> isAbsent =
        table -> !options.append() && batches.stream().noneMatch(batch -> batch.table() == table);
    Predicate<Table> isKept = table -> !replaced.contains(table) && rowsBefore.containsKey(table);
    Map<String, Long> gone = new LinkedHashMap<>();
    rowsBefore.forEach(
        (table, rows) ->
            gone.put(
                table.toString(),
                replaced.contains(table) ? rows : requireNonNull(writer).replaced(table)));
    gone.values().removeIf(rows -> rows == 0);
    Map<String, Long> kinds = new TreeMap<>();
    batches.forEach(batch -> kinds.putAll(batch.total().kinds()));
    return new LoadSummary(
        batches.stream().map(this::tableLoad).toList(),
        requireNonNull(writer).attributes().stream()
            .filter(table -> !table.columns().isEmpty())
            .map(table -> new AttributeLoad(table.name(), table.columns(), table.changed()))
            .toList(),
        gone,
        // Most data sets have only ratings or only events, so neither is listed as empty.
        names(
            isAbsent
                .and(isKept.negate())
                .and(
                    table ->
                        !table.isFeedback() && (replaced.contains(table) || plan.isDataSet()))),
        names(isAbsent.and(isKept)),
        plan.skipped(),
        kinds,
        List.copyOf(warnings),
        checks);
  }

  @Override
  public void close() {
    Optional.ofNullable(writer).ifPresent(BaseTableWriter::close);
    keys.values().forEach(NewKeys::close);
    parsed.close();
  }

  /** Marks tables as replaced. Real ratings or events also replace the whole synthetic sample. */
  private void replace(Collection<Table> given) {
    if (!options.append()) {
      replaced.addAll(given);
      replaced.addAll(given.stream().anyMatch(Table::isFeedback) ? sample : Set.of());
    }
  }

  private void makeBatches() {
    Map<Table, Batch> all = new EnumMap<>(Table.class);
    plan.tables().forEach(table -> all.put(table, parsed.batch(table, Set.of(table))));
    Batch ratings = all.get(Table.RATINGS);
    if (ratings != null && ratingRules().areEvents(ratings.sources().get(0), ratings.total())) {
      all.remove(Table.RATINGS);
      all.put(Table.EVENTS, parsed.batch(Table.EVENTS, Set.of(Table.RATINGS, Table.EVENTS)));
      emptied.put(
          Table.RATINGS, "the new ones are all equal (--table events loads them as events alone)");
      replace(Set.of(Table.EVENTS));
    }
    batches.addAll(all.values());
  }

  /** Refuses a replacing load with no rows. If it has ratings or events, only those count. */
  private void requireRows() {
    List<Batch> feedback = batches.stream().filter(batch -> batch.table().isFeedback()).toList();
    List<Batch> needed = feedback.isEmpty() ? batches : feedback;
    if (!options.append() && needed.stream().allMatch(batch -> batch.total().read() == 0)) {
      throw Refusals.file(needed.get(0).name(), "it has no rows", "Export it again");
    }
  }

  private void numberTextIds() {
    for (KeyTable ids : plan.textIds()) {
      if (options.readOptions().textIds().isEmpty()) {
        batches.forEach(batch -> storedIds().requireDistinguishable(ids, batch));
      }
      keys.put(ids, NewKeys.of(storedIds(), ids, batches));
    }
  }

  private void check(Batch batch) {
    BadRowLimit limit = options.readOptions().badRowLimit();
    if (batch.table() == Table.RATINGS) {
      batch.rejectRatingsOff(ratingRules().scale(batch.sources().get(0), batch.total(), limit));
    }
    BadRowCheck.check(batch, limit);
    BadRowCheck.requireFewKinds(batch);
    if (batch.table() == Table.MOVIES && !options.trustCatalogue()) {
      new CatalogueCheck(tables, batch, batches, staying()).settle().ifPresent(warnings::add);
    }
    batch.supersedeDuplicates();
    warnings.addAll(batch.total().warnings(batch.name()));
  }

  private void requireNoLoss(BaseTableWriter result) {
    List<String> losses =
        stored.stream()
            .flatMap(
                table ->
                    result
                        .overwritten(table)
                        .flatMap(rows -> shrinkCheck.loss(table, rows))
                        .map(
                            loss ->
                                emptied.containsKey(table)
                                    ? loss + ", as " + emptied.get(table)
                                    : loss)
                        .stream())
            .toList();
    if (!losses.isEmpty() && !options.allowShrink()) {
      throw Refusals.file(
          options.input(),
          String.join("; ", losses),
          options.append()
              ? "Check the input, or give --allow-shrink if this change is meant"
              : "Check that the input is whole. Give --append to add it to the stored rows, or --allow-shrink to replace them");
    }
    losses.forEach(
        loss ->
            warnings.add(
                "As --allow-shrink permits, " + loss + ". `reelhouse rollback` undoes this."));
  }

  private Set<Table> staying() {
    return stored.stream().filter(table -> !replaced.contains(table)).collect(Collectors.toSet());
  }

  private StoredIds storedIds() {
    return new StoredIds(tables, EnumSet.complementOf(EnumSet.copyOf(replaced)));
  }

  private TableLoad tableLoad(Batch batch) {
    String more = batch.scale().map(scale -> ", scale " + scale).orElse("");
    boolean allEqual = batch.table() == Table.EVENTS && emptied.containsKey(Table.RATINGS);
    return new TableLoad(
        batch.table().toString(),
        batch.sources().stream()
            .flatMap(
                source ->
                    source.describe(plan.textIds()).stream()
                        .map(
                            line ->
                                line
                                    + (allEqual && source.table() == Table.RATINGS
                                        ? ", as events since all its ratings are equal"
                                        : more)))
            .toList(),
        batch.total().read(),
        batch.loaded(),
        batch.excluded().bad().size(),
        batch.excluded().superseded().size(),
        batch.total().forgotten().size(),
        batch.excluded().unchanged().size(),
        requireNonNull(writer).replaced(batch.table()));
  }

  private static List<String> names(Predicate<Table> which) {
    return Arrays.stream(Table.values()).filter(which).map(Table::toString).toList();
  }
}
