package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.option.LoadFlags;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.Load;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "load",
    description = {
      "Cleans MovieLens-style files into the base tables.",
      "A folder or zip replaces every table, and a single file only its own. Rows that cannot be loaded go to rejected_rows."
    },
    footer = {
      "  reelhouse load --input ml-latest-small.zip",
      "  reelhouse load --input hdfs:///incoming/ratings-monday.csv.gz --append",
      "  reelhouse load --input export.txt --columns movieId,userId,-,rating --separator ';'"
    })
public final class LoadCommand extends StepCommand {

  @Mixin LoadFlags flags = new LoadFlags();

  @Override
  protected void validate() {
    super.validate();
    flags.options();
  }

  @Override
  protected void run(Session session) throws IOException {
    Load.requireInput(flags.options(), session.cluster().hadoop());
    runSteps(session, Schema.builtIn(), steps -> steps.load(flags, flags.options().input()));
  }
}
