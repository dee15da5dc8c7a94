package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.option.KeepFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Prints the output of {@code status --versions}. */
final class VersionsPrinter {
  private static final List<String> COLUMNS =
      List.of("runId", "command", "endedAt", "ratings", "bytes", "keptUntil");

  private VersionsPrinter() {}

  static void print(Session session, FormatFlag format) throws IOException {
    Retention retention = KeptVersions.of(session.warehouse()).retention();
    if (format.isTable()) {
      session
          .out()
          .printf(
              "A run stays for %s after the next one. `reelhouse rollback --to RUN_ID` returns to it.%n",
              KeepFlag.typed(Duration.ofSeconds(retention.keepSeconds())));
    }
    try (RowPrinter rows = format.printer(session.out(), COLUMNS)) {
      for (int i = 0; i < retention.runs().size(); i++) {
        KeptRun run = retention.runs().get(i);
        rows.row(
            run.runId(),
            run.command(),
            Instant.ofEpochSecond(run.endedAt()).toString(),
            run.ratings(),
            run.bytes(),
            retention.expiry(i).map(Instant::toString).orElse(format.isTable() ? "-" : null));
      }
    }
  }
}
