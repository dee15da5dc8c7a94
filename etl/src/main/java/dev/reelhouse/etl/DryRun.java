package dev.reelhouse.etl;

import dev.reelhouse.etl.clean.Sample;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A preview of how one source would be read.
 *
 * @param plan a description of how its files are read, with a line for each distinct layout
 * @param rows its first good rows as they would be stored, except that text ids are not numbered
 */
public record DryRun(
    String table, List<String> plan, List<String> columns, List<List<@Nullable Object>> rows) {
  private static final int SHOWN_ROWS = 5;

  static DryRun of(SourcePlan source, LoadPlan plan, ForgottenUsers forgotten, Readers readers)
      throws IOException {
    List<Readers.Sampled> first =
        readers.first(source.files().get(0), SHOWN_ROWS).stream()
            .map(row -> new Readers.Sampled(0, row))
            .toList();
    Sample sample = Sample.of(source, plan.textIds(), forgotten, first, readers);
    return new DryRun(
        source.table().toString(),
        source.describe(plan.textIds()),
        source.table().fields().stream().map(Field::column).toList(),
        sample
            .rows()
            .filter(row -> row.table() == source.table())
            .map(row -> Arrays.asList(Arrays.copyOf(row.values(), source.table().fields().size())))
            .toList());
  }
}
