package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.KindsFlag;
import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.pipeline.DryRunPrinter;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.Load;
import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.etl.LoadSummary;
import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.kinds.KindsTable;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "load",
    description = {
      "Cleans files, a Hive table or a database's rows into the base tables.",
      "It replaces the tables that the input has data for, and refuses to leave one much"
          + " smaller. Rows that cannot be loaded go to the table rejected_rows."
    },
    footer = {
      "  reelhouse load --input ml-latest-small.zip",
      "  reelhouse load --input unknown-export --dry-run",
      "  reelhouse load --input hdfs:///incoming/ratings-monday.csv.gz --append",
      "  reelhouse load --input export.txt --columns movieId,userId,-,rating --separator ';'",
      "  reelhouse load --from-table logs.clicks --map movieId=title_id",
      "  reelhouse load --from-jdbc 'jdbc:mysql://db/shop?user=me' --from-table reviews"
    })
public final class LoadCommand extends StepCommand {
  @Mixin LoadFlags flags = new LoadFlags();
  @Mixin PasswordFlag password = new PasswordFlag();
  @Mixin KindsFlag kinds = new KindsFlag();

  @Option(
      names = "--dry-run",
      description =
          "Show how each file would be read, whether the load would be accepted, and what it"
              + " would replace. Writes nothing.")
  boolean dryRun;

  @Override
  protected void validate() {
    super.validate();
    kinds.meanings();
    flags.options(password);
  }

  /** Opens no log for a dry run of files that runs locally, so that it leaves nothing behind. */
  @Override
  protected void open(Session session) throws IOException {
    if (dryRun && flags.input != null) {
      session.dataFolder().borrow();
      session.open(false);
      if (!session.cluster().needsSubmitting()) {
        return;
      }
    }
    session.open(true);
  }

  @Override
  protected boolean publishes() {
    return !dryRun;
  }

  @Override
  protected void run(Session session) throws IOException {
    LoadOptions options = flags.options(password);
    Configuration hadoop = session.cluster().hadoop();
    Load.requireInput(options, hadoop);
    if (!dryRun) {
      runSteps(
          session,
          Schema.builtIn(),
          steps -> {
            steps.load(options);
            steps.eventKinds(kinds.meanings());
            steps.followTheRule();
          });
      return;
    }
    // The scratch folder is on the default file system, since executors may not see this disk.
    FileSystem fs = FileSystem.get(hadoop);
    Path scratch =
        fs.makeQualified(
            fs instanceof LocalFileSystem
                ? new Path(session.dataFolder().temporary().resolve("dry-run").toUri())
                : new Path(".reelhouse", UUID.randomUUID().toString()));
    try {
      Snapshot published = session.warehouse().snapshot();
      LoadSummary summary =
          Load.dryRun(
              session.spark(flags.input == null),
              published,
              scratch,
              options,
              session.progress(),
              source -> DryRunPrinter.plan(source, session.out()));
      EventKinds meant = KindsTable.preview(summary.eventKinds(), kinds.meanings(), published);
      if (!summary.eventKinds().isEmpty()) {
        session.out().println(meant.describe());
      }
      DryRunPrinter.verdict(summary, session.out());
    } catch (RefusedException refusal) {
      session.out().println("Verdict: the load would be refused. Nothing was written.");
      throw refusal;
    } finally {
      fs.delete(scratch, true);
    }
  }
}
