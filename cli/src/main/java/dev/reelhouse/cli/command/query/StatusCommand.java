package dev.reelhouse.cli.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = {
      "Shows each published table with its row count and run, and the stream's lag. Starts"
          + " no Spark."
    },
    footer = {
      "  reelhouse status",
      "  reelhouse status --versions",
      "  reelhouse status --format json"
    })
public final class StatusCommand extends BaseCommand {
  private static final Comparator<Map.Entry<String, TableVersion>> BY_LAYER =
      Map.Entry.<String, TableVersion>comparingByValue(TableVersion.BY_LAYER)
          .thenComparing(Map.Entry::getKey);

  @Option(
      names = "--versions",
      description = "List the runs that `rollback --to` can return to, instead of the tables.")
  boolean versions;

  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    Warehouse warehouse = session.warehouse();
    Snapshot snapshot = warehouse.snapshot();
    PrintWriter out = session.out();
    if (format.isTable()) {
      if (snapshot.tables().isEmpty()) {
        out.println(
            "Nothing is published in " + warehouse.root() + ". Start with `reelhouse run`.");
        return;
      }
      out.println(
          "Database "
              + warehouse.database()
              + " in "
              + warehouse.root()
              + ", format version "
              + snapshot.formatVersion());
    }
    if (versions) {
      VersionsPrinter.print(session, format);
    } else {
      printTables(session, snapshot);
    }
  }

  private void printTables(Session session, Snapshot snapshot)
      throws IOException, InterruptedException {
    List<String> columns = List.of("tableName", "layer", "rowCount", "runId", "rollbackRunId");
    try (RowPrinter rows = format.printer(session.out(), columns)) {
      for (var table : snapshot.tables().entrySet().stream().sorted(BY_LAYER).toList()) {
        TableVersion now = table.getValue();
        TableVersion before = snapshot.rollbackTables().get(table.getKey());
        String none = format.isTable() ? "-" : null;
        rows.row(
            table.getKey(),
            now.layer(),
            now.rowCount(),
            now.runId(),
            before == null ? none : before.runId());
      }
    }
    noteIfStale(session, snapshot, "trainingData", "ratings", "build");
    noteIfStale(session, snapshot, "user_recs", "ratings", "train");
    if (System.getenv("REELHOUSE_KAFKA_URL") != null && Launch.home().isPresent()) {
      String lag = lag(session);
      if (format.isTable()) {
        session.out().println(lag);
      } else {
        session.note(lag);
      }
    }
  }

  /** Returns a line that gives the stream's lag, or the reason why Kafka could not be queried. */
  private static String lag(Session session) throws IOException, InterruptedException {
    Process probe =
        OnlineModule.relay(session, "LagReport")
            .redirectOutput(ProcessBuilder.Redirect.PIPE)
            .redirectErrorStream(true)
            .start();
    String line = new String(probe.getInputStream().readAllBytes(), UTF_8).strip();
    probe.waitFor();
    return line;
  }

  private static void noteIfStale(
      Session session, Snapshot snapshot, String table, String source, String command) {
    Optional<String> made = runId(snapshot, table);
    if (made.isPresent() && made.get().compareTo(runId(snapshot, source).orElse("")) < 0) {
      session.note(table + " is older than " + source + ". Run `reelhouse " + command + "`.");
    }
  }

  private static Optional<String> runId(Snapshot snapshot, String table) {
    return Optional.ofNullable(snapshot.tables().get(table)).map(TableVersion::runId);
  }
}
