package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.KeepFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.versions.KeptVersions;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rollback",
    description = {
      "Undoes the last command that published tables. A second rollback redoes it.",
      "With --to, restores every table to its state after an earlier run."
    },
    footer = {
      "  reelhouse rollback",
      "  reelhouse status --versions",
      "  reelhouse rollback --to 20260105T021500.123Z"
    })
public final class RollbackCommand extends BaseCommand {
  @Option(
      names = "--to",
      paramLabel = "RUN_ID",
      description = "The run to return to. `status --versions` lists the runs that are still kept.")
  @Nullable String runId;

  @Mixin KeepFlag keep = new KeepFlag();

  @Override
  protected void validate() {
    keep.duration();
  }

  @Override
  protected boolean publishes() {
    return true;
  }

  @Override
  protected boolean usesSpark() {
    return true;
  }

  @Override
  protected void run(Session session) throws IOException {
    if (runId != null) {
      KeptVersions.of(session.warehouse()).require(runId);
    }
    Map<String, TableVersion> before = session.warehouse().snapshot().tables();
    session
        .writer(Schema.builtIn())
        .keeping(keep.duration())
        .rollBack(runId, session.options(), SiteEvents::restore);
    Map<String, TableVersion> after = session.warehouse().snapshot().tables();

    Map<String, TableVersion> all = new TreeMap<>(before);
    all.putAll(after);
    session
        .out()
        .println(
            "Rolled back"
                + (runId == null ? "" : " to run " + runId)
                + ". Another `reelhouse rollback` undoes this one.");
    try (RowPrinter rows = new TablePrinter(session.out(), List.of("tableName", "now"))) {
      all.forEach(
          (table, version) -> {
            if (!after.containsKey(table)) {
              rows.row(table, "withdrawn");
            } else if (!version.keepsHistory() && !version.equals(before.get(table))) {
              rows.row(table, "from run " + version.runId());
            }
          });
    }
  }
}
