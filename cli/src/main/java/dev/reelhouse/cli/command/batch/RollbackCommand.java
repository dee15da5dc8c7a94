package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.reporting.rows.TablePrinter;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;

@Command(
    name = "rollback",
    description = "Undoes the last command that published tables. A second rollback redoes it.",
    footer = {"  reelhouse status", "  reelhouse rollback"})
public final class RollbackCommand extends BaseCommand {
  @Override
  protected boolean usesSpark() {
    return true;
  }

  @Override
  protected void run(Session session) {
    Map<String, TableVersion> before = session.warehouse().snapshot().tables();
    session.writer(Schema.builtIn()).rollBack();
    Map<String, TableVersion> after = session.warehouse().snapshot().tables();

    if (SiteEvents.areIn(session.warehouse().snapshot())) {
      // If another writer has come between, its load or the next batch does the same.
      session
          .writer(Schema.builtIn())
          .writeBehind(
              "stream",
              draft -> {
                SiteEvents.restore(draft);
                draft.audit();
              });
    }
    Map<String, TableVersion> all = new TreeMap<>(before);
    all.putAll(after);
    session.out().println("Rolled back. Another `reelhouse rollback` undoes this one.");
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
