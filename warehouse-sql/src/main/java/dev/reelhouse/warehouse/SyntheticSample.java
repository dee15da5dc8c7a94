package dev.reelhouse.warehouse;

import java.util.ArrayList;
import java.util.List;

/** Finds the tables that hold the sample which {@code run} generates when it has no input. */
public final class SyntheticSample {
  private record Writer(String runId, boolean isStream, boolean isSample, List<String> published) {}

  private final Snapshot snapshot;
  private final List<Writer> runs = new ArrayList<>();

  public SyntheticSample(Snapshot snapshot) {
    this.snapshot = snapshot;
    if (snapshot.tables().containsKey("runs")) {
      snapshot.scan(
          "runs",
          run ->
              runs.add(
                  new Writer(
                      run.getString("runId", 0),
                      run.getString("command", 0).equals("stream"),
                      run.getBoolean("synthetic", 0),
                      ParquetFields.words(run, "published"))));
    }
  }

  /**
   * Whether a published table holds the sample. If the stream wrote it last, all its loads must
   * have been of the sample.
   */
  public boolean isIn(String table) {
    String runId = snapshot.version(table).runId();
    Writer last = runs.stream().filter(run -> run.runId().equals(runId)).findAny().orElse(null);
    if (last == null || !last.isStream()) {
      return last != null && last.isSample();
    }
    List<Writer> loads =
        runs.stream().filter(run -> !run.isStream() && run.published().contains(table)).toList();
    return !loads.isEmpty() && loads.stream().allMatch(Writer::isSample);
  }
}
