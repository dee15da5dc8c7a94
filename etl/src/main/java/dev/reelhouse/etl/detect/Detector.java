package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds the load plan of an input. File contents are cached, so planning again with other options
 * is cheap.
 */
public final class Detector implements Closeable {
  private final Input input;
  private final Readers readers;
  private final Contents contents;
  private final List<KeptPlan> keptPlans;

  public Detector(Input input, Scratch scratch, Readers readers, List<KeptPlan> keptPlans) {
    this.input = input;
    this.readers = readers;
    this.contents = new Contents(scratch, readers);
    this.keptPlans = keptPlans;
  }

  /**
   * Returns the plan. Throws {@link Undecided} if other options might make the input loadable, and
   * {@code RefusedException} if none can.
   */
  public LoadPlan plan(ReadOptions options, Progress progress) throws IOException {
    Heads heads = new Heads(contents, options, keptPlans);
    Inventory inventory = input.inventory(heads);
    List<SourcePlan> sources = new ArrayList<>();
    Set<KeyTable> text = EnumSet.noneOf(KeyTable.class);
    for (Map.Entry<Table, List<Candidate>> table : inventory.tables().entrySet()) {
      for (Candidate candidate : table.getValue()) {
        String name = candidate.name().isEmpty() ? input.name() : candidate.name();
        progress.step("Looking at " + name);
        SourcePlanner.Planned planned =
            new SourcePlanner(heads, readers, table.getKey(), candidate).plan(name);
        sources.add(planned.plan());
        // Ids that are text in one table are text in all. The movies file does not count when a
        // links file can translate its ids.
        if (table.getKey() != Table.MOVIES || !inventory.tables().containsKey(Table.LINKS)) {
          text.addAll(planned.textIds());
        }
      }
    }
    requireUsed(options, sources);
    return new LoadPlan(sources, Set.of(), inventory.skipped(), inventory.isDataSet())
        .withTextIds(options.textIds().orElse(text));
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Refuses an option that names columns which no loaded file has. */
  private void requireUsed(ReadOptions options, List<SourcePlan> sources) {
    for (Columns given : Header.given(options)) {
      if (sources.stream().noneMatch(source -> source.table() == given.table())) {
        throw Refusals.file(
            input.name(),
            "--columns names the columns of " + given.table() + ", and no file is that table",
            "Check the names, or give --input that one file and --table " + given.table());
      }
    }
    List<Columns> all =
        sources.stream()
            .flatMap(source -> source.files().stream())
            .map(FilePlan::columns)
            .distinct()
            .toList();
    for (ReadOptions.Mapping mapping : options.mappings()) {
      if (!mapping.leavesOut()
          && all.stream()
              .noneMatch(
                  columns ->
                      Header.indexOf(mapping.column(), List.of(columns.nameOf(mapping.field())))
                          == 0)) {
        List<String> names =
            all.stream()
                .filter(columns -> columns.table().fields().contains(mapping.field()))
                .flatMap(columns -> columns.names().stream())
                .distinct()
                .toList();
        throw Refusals.file(
            input.name(),
            "--map names the column "
                + Wording.quote(mapping.column())
                + ", which no file with a "
                + mapping.field().column()
                + " has",
            names.isEmpty()
                ? "Check the name of the field"
                : "Check it against "
                    + Wording.quote(String.join(", ", names))
                    + ". A file with no header takes --columns");
      }
    }
  }
}
