package dev.reelhouse.etl.plan;

import dev.reelhouse.warehouse.keys.KeyTable;
import java.util.List;
import java.util.Set;

/**
 * Everything that is decided about an input before its rows are loaded.
 *
 * @param textIds the kinds of id that are text, in every table
 * @param skipped the files that were not assigned to a table
 * @param isDataSet whether the input is a folder or an archive with ratings or events
 */
public record LoadPlan(
    List<SourcePlan> sources, Set<KeyTable> textIds, List<String> skipped, boolean isDataSet) {

  public List<Table> tables() {
    return sources.stream().flatMap(source -> source.tables().stream()).distinct().toList();
  }

  /** Returns a copy with these ids as text, also in the plan that each source saves. */
  public LoadPlan withTextIds(Set<KeyTable> ids) {
    return new LoadPlan(
        sources.stream().map(source -> source.withTextIds(ids)).toList(),
        Set.copyOf(ids),
        skipped,
        isDataSet);
  }
}
