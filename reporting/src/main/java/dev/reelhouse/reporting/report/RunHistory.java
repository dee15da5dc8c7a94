package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import java.util.Comparator;
import java.util.List;

/** Reads from the {@code runs} table how the published tables were made. Needs no Spark. */
public final class RunHistory {
  private final Snapshot snapshot;

  /** The runs that changed anything or failed, the latest first. */
  private final List<ReportRow> runs;

  /** Refuses a warehouse with nothing loaded. */
  public RunHistory(Snapshot snapshot) {
    snapshot.version("ratings");
    this.snapshot = snapshot;
    this.runs = ReportRow.where(snapshot, "runs", run -> !wasSkipped(run));
    runs.sort(Comparator.comparing((ReportRow run) -> run.text("runId")).reversed());
  }

  /** Whether a base table holds the sample that {@code run} generates when it has no input. */
  public boolean isSynthetic(String table) {
    String writtenIn = snapshot.version(table).runId();
    return runs.stream()
        .filter(
            run ->
                run.text("runId").compareTo(writtenIn) <= 0
                    && !run.text("command").equals("stream"))
        // The run that wrote it may have failed, and a retry has then published it.
        .filter(
            run ->
                run.text("runId").equals(writtenIn)
                    || List.of(run.text("published").split("\\|")).contains(table))
        .limit(1)
        .anyMatch(run -> Boolean.TRUE.equals(run.get("synthetic")));
  }

  ReportRow latest() {
    return runs.get(0);
  }

  private static boolean wasSkipped(ReportRow run) {
    return run.text("published").isEmpty()
        && run.text("outcome").equals("succeeded")
        && !run.text("command").equals("rollback");
  }
}
