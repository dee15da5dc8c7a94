package dev.reelhouse.cli;

import dev.reelhouse.etl.Generator;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.modeling.Train;
import dev.reelhouse.warehouse.Build;
import dev.reelhouse.warehouse.Draft;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description =
        "Loads, builds and trains in one session. With no --input, on a synthetic sample.",
    footer = {
      "  reelhouse run",
      "  reelhouse run --input ml-latest-small --split user-time --train-ratio 0.8",
      "  reelhouse run --input hdfs:///movielens --master yarn --deploy-mode cluster"
    })
final class RunCommand extends BaseCommand {
  private static final int SAMPLE_RATINGS = 60_000;

  @Mixin LoadFlags load = new LoadFlags();
  @Mixin BuildFlags build = new BuildFlags();
  @Mixin TrainFlags train = new TrainFlags();

  @Override
  void validate() {
    load.options(load.input == null ? "sample" : load.input);
    build.options();
    train.options();
  }

  @Override
  boolean usesSpark() {
    return true;
  }

  @Override
  void run(Session session) throws IOException {
    LoadOptions input = load.input == null ? sample(session) : load.options();
    Load.requireInput(input, session.site().hadoop());
    StringWriter summary = new StringWriter();
    String runId;
    try {
      runId =
          session.write(
              build.schema(),
              draft -> steps(draft, input, session.progress(), new PrintWriter(summary)));
    } finally {
      session.out().print(summary);
    }
    if (load.input == null) {
      session.out().println("This data is synthetic. For real data, give --input.");
    }
    session.out().println("Published run " + runId + ". Next: reelhouse recommend --user ID");
  }

  private String steps(Draft draft, LoadOptions input, Progress progress, PrintWriter summary) {
    LoadCommand.print(Load.run(draft, input, progress), summary);
    summary.println();
    BuildCommand.print(Build.run(draft, build.options(), progress), summary);
    summary.println();
    TrainCommand.print(Train.run(draft, train.options(), progress), summary);
    summary.println();
    return draft.runId();
  }

  private LoadOptions sample(Session session) {
    if (holdsLoadedRatings(session.warehouse().snapshot())) {
      throw new RefusedException(
          "Cannot run on the synthetic sample: it would replace the ratings that were loaded into "
              + common.database
              + ". Give --input, or another --database or --data-dir.");
    }
    session.progress().step("Generating a synthetic sample");
    Path folder = session.dataFolder().temporary().resolve("synthetic-sample");
    Generator.write(folder, SAMPLE_RATINGS, Generator.DEFAULT_SEED);
    return load.options(folder.toString());
  }

  /** Whether the published ratings came from an {@code --input}, and not from the sample. */
  private static boolean holdsLoadedRatings(Snapshot snapshot) {
    TableVersion ratings = snapshot.tables().get("ratings");
    if (ratings == null || ratings.rowCount() == 0) {
      return false;
    }
    Set<String> runsWithInput = new HashSet<>();
    snapshot.scan(
        "runs",
        run -> {
          if (run.getString("options", 0).contains("--input")) {
            runsWithInput.add(run.getString("runId", 0));
          }
        });
    return runsWithInput.contains(ratings.runId());
  }
}
