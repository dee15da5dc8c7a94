package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.BuildFlags;
import dev.reelhouse.cli.option.KindsFlag;
import dev.reelhouse.cli.option.ListFlags;
import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.option.TrainFlags;
import dev.reelhouse.cli.pipeline.ListSteps;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.SyntheticSample;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description = {
      "Runs load, build, train and report, and publishes all of their tables or none.",
      "With no input, it uses a synthetic sample, unless that would replace data that you"
          + " loaded."
    },
    footer = {
      "  reelhouse run",
      "  reelhouse run --input ml-latest-small --split user-time --train-ratio 0.8",
      "  reelhouse run --input hdfs:///movielens --master yarn --deploy-mode cluster"
    })
public final class RunCommand extends StepCommand {
  private static final int SAMPLE_RATINGS = 60_000;

  @Mixin LoadFlags load = new LoadFlags();
  @Mixin PasswordFlag password = new PasswordFlag();
  @Mixin KindsFlag kinds = new KindsFlag();
  @Mixin BuildFlags build = new BuildFlags();
  @Mixin TrainFlags train = new TrainFlags();
  @Mixin ListFlags lists = new ListFlags();

  @Override
  protected void validate() {
    super.validate();
    kinds.meanings();
    if (load.hasInput()) {
      load.options(password);
    } else {
      load.options("sample");
    }
    build.options();
    train.options();
    lists.options();
  }

  @Override
  protected void run(Session session) throws IOException {
    LoadOptions input = load.hasInput() ? load.options(password) : load.options(sample(session));
    Load.requireInput(input, session.cluster().hadoop());
    runSteps(
        session,
        build.schema(),
        steps -> {
          steps.prepare(build.options());
          ListSteps listing = steps.lists(lists.options());
          if (load.hasInput()) {
            steps.load(input);
          } else {
            steps.loadSample(input);
          }
          steps.eventKinds(kinds.meanings());
          listing.applyRule();
          steps.blankLine();
          steps.build(build.options());
          steps.blankLine();
          steps.train(train.options(), listing, train.allowWorse);
        });
    session.out().println();
    if (!load.hasInput()) {
      session.out().println("This data is synthetic. For real data, give --input.");
    }
  }

  @Override
  protected void afterwards(Session session) throws IOException {
    ReportCommand.write(session, force);
  }

  private String sample(Session session) {
    if (holdsLoadedRows(session.warehouse().snapshot())) {
      throw new RefusedException(
          "Cannot run on the synthetic sample: it would replace the rows that were loaded into "
              + common.database
              + ". Give --input, or another --database or --data-dir.");
    }
    session.progress().step("Generating a synthetic sample");
    Path folder = session.dataFolder().temporary().resolve("synthetic-sample");
    Generator.write(folder, SAMPLE_RATINGS, Generator.DEFAULT_SEED);
    return folder.toString();
  }

  private static boolean holdsLoadedRows(Snapshot snapshot) {
    SyntheticSample sample = new SyntheticSample(snapshot);
    return snapshot.tables().entrySet().stream()
        .filter(table -> table.getValue().layer().equals("base") && table.getValue().rowCount() > 0)
        // The stream also writes rejected_rows, so rows there do not imply a load.
        .filter(table -> !table.getKey().equals("rejected_rows"))
        .anyMatch(table -> !sample.isIn(table.getKey()));
  }
}
