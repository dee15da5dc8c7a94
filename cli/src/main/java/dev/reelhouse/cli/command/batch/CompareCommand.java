package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.compare.KeptModels;
import dev.reelhouse.modeling.compare.RunComparison;
import dev.reelhouse.reporting.report.ListChange;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.versions.KeptSnapshots;
import dev.reelhouse.warehouse.write.DiscardedRun;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = {
      "Says whether one run's models are better than another's, by paired differences on the same"
          + " rows, and how much their lists differ. It changes no table."
    },
    footer = {
      "  reelhouse status --versions",
      "  reelhouse compare --against 20260105T021500.123Z",
      "  reelhouse compare --run 20260106T021500.456Z --against 20260105T021500.123Z --format json"
    })
public final class CompareCommand extends BaseCommand {
  private static final int RUNS_NAMED = 10;

  @Option(
      names = "--run",
      paramLabel = "RUN_ID",
      description = "The run whose models are judged. Default: the published ones")
  @Nullable String runId;

  @Option(
      names = "--against",
      required = true,
      paramLabel = "RUN_ID",
      description = "The run to compare with. `status --versions` lists the runs that are kept.")
  String againstId = "";

  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected boolean usesSpark() {
    return true;
  }

  @Override
  protected void run(Session session) throws IOException {
    Warehouse warehouse = session.warehouse();
    KeptSnapshots kept = KeptSnapshots.of(warehouse);
    Snapshot theirs = find(kept, againstId);
    Snapshot ours = runId == null ? warehouse.snapshot() : find(kept, runId);
    if (!KeptModels.areIn(ours)) {
      throw new RefusedException(
          "Cannot compare: no model is published. Give --run too. " + choices(kept));
    }
    KeptModels run = new KeptModels(ours);
    KeptModels against = new KeptModels(theirs);
    RunComparison comparison =
        DiscardedRun.perform(
            session.spark(false),
            warehouse,
            session.progress(),
            draft -> RunComparison.of(draft, run, against, session.progress()));
    session.progress().step("Comparing the lists");
    new ComparisonPrinter(
            new ComparisonPrinter.Side(runId == null ? lastChange(ours) : runId, run.describe()),
            new ComparisonPrinter.Side(againstId, against.describe()),
            comparison,
            ListChange.between(theirs, ours))
        .print(session, format);
  }

  /** Returns the run that made the lists, or the models if it has none. Lists may need no fit. */
  private static String lastChange(Snapshot tables) {
    return tables.tables().getOrDefault("user_recs", tables.version("model_settings")).runId();
  }

  private static Snapshot find(KeptSnapshots kept, String runId) {
    Snapshot tables = kept.byRun().get(runId);
    if (tables == null || !KeptModels.areIn(tables)) {
      throw new RefusedException(
          "Cannot compare run %s: %s. %s"
              .formatted(
                  Wording.quote(runId),
                  tables == null ? "no such run is kept" : "it has no model",
                  choices(kept)));
    }
    return tables;
  }

  private static String choices(KeptSnapshots kept) {
    List<String> runs =
        kept.byRun().descendingMap().entrySet().stream()
            .filter(run -> KeptModels.areIn(run.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    if (runs.isEmpty()) {
      return "No kept run has a model. Run `reelhouse train`, or check --data-dir and --database.";
    }
    return "The kept runs with a model are, newest first: "
        + String.join(", ", runs.subList(0, Math.min(RUNS_NAMED, runs.size())))
        + (runs.size() > RUNS_NAMED ? ", and older ones in `reelhouse status --versions`." : ".");
  }
}
