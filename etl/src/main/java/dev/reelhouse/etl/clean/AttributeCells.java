package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.Attribute;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.value.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Picks the attributes from the rows of one file. Their types are found once all rows are read. */
final class AttributeCells {
  private final FilePlan file;

  /** The column of each of the source's attributes; -1 if this file lacks it. */
  private final int[] positions;

  AttributeCells(List<Attribute> ofSource, FilePlan file) {
    Map<String, Integer> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Attribute.of(file.columns()).forEach(one -> own.put(one.name(), one.position()));
    this.file = file;
    this.positions = ofSource.stream().mapToInt(one -> own.getOrDefault(one.name(), -1)).toArray();
  }

  /** Returns each attribute as a text, a list of texts or null; null if the source has none. */
  @Nullable List<@Nullable Object> cells(RawRow row) {
    if (positions.length == 0) {
      return null;
    }
    List<@Nullable Object> cells = new ArrayList<>(positions.length);
    for (int position : positions) {
      Object cell = row.value(file, position);
      cells.add(cell instanceof List<?> ? cell : cell.equals("") ? null : CellText.of(cell));
    }
    return cells;
  }
}
