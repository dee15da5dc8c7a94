package dev.reelhouse.etl.write;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.ParquetFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the base tables that hold the sample which {@code run} generates when it has no input. */
public final class SyntheticSample {

  private record Writer(String runId, boolean isStream, boolean isSample, List<String> published) {}

  private SyntheticSample() {}

  public static Set<Table> in(StoredTables tables) {
    List<Table> filled =
        Arrays.stream(Table.values()).filter(table -> tables.rowCount(table) > 0).toList();
    if (filled.isEmpty()) {
      return Set.of();
    }
    List<Writer> runs = new ArrayList<>();
    if (tables.rowCount("runs") > 0) {
      tables
          .published()
          .scan(
              "runs",
              run ->
                  runs.add(
                      new Writer(
                          run.getString("runId", 0),
                          run.getString("command", 0).equals("stream"),
                          run.getBoolean("synthetic", 0),
                          ParquetFields.words(run, "published"))));
    }
    return filled.stream()
        .filter(
            table ->
                isSample(
                    table, tables.versions().apply(table.toString()).orElseThrow().runId(), runs))
        .collect(Collectors.toSet());
  }

  /**
   * Whether a table holds the sample. If the stream wrote it last, all its loads must have been of
   * the sample.
   */
  private static boolean isSample(Table table, String runId, List<Writer> runs) {
    Writer last = runs.stream().filter(run -> run.runId().equals(runId)).findAny().orElse(null);
    if (last == null || !last.isStream()) {
      return last != null && last.isSample();
    }
    List<Writer> loads =
        runs.stream()
            .filter(run -> !run.isStream() && run.published().contains(table.toString()))
            .toList();
    return !loads.isEmpty() && loads.stream().allMatch(Writer::isSample);
  }
}
