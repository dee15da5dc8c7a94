package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Map;

/** Builds the split without the statistics, which take most of a build and which no model reads. */
public final class SplitOnly {
  private SplitOnly() {}

  public static void build(Draft draft) {
    Map<String, Object> parameters = Build.parameters(draft, BuildOptions.DEFAULTS);
    List<TableDefinition> split =
        draft.lineage().buildOrder().stream()
            .filter(table -> table.layer().equals("split"))
            .toList();
    Build.stageAll(draft, split, parameters, Progress.SILENT);
    draft.audit(parameters);
  }
}
