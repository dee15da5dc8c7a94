package dev.reelhouse.warehouse;

import dev.reelhouse.warehouse.retention.Retention;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which version of each table is published, and what else is kept.
 *
 * @param previous the tables but the history, as they were before the last command changed them
 */
public record Manifest(
    int format,
    long sequence,
    Map<String, StoredTable> current,
    Map<String, StoredTable> previous,
    Map<String, StepRecord> steps,
    Retention retention) {

  /** Raised, with a migration, whenever an older release could misread what is stored. */
  public static final int FORMAT = 2;

  static final Manifest EMPTY =
      new Manifest(FORMAT, 0, Map.of(), Map.of(), Map.of(), Retention.DEFAULT);

  /** The published tables but the history. */
  public Map<String, StoredTable> data() {
    return StoredTable.withoutHistory(current);
  }

  /** These tables beside today's history. */
  public Map<String, StoredTable> withHistory(Map<String, StoredTable> data) {
    Map<String, StoredTable> tables = new TreeMap<>(current);
    tables.values().removeIf(table -> !table.version().keepsHistory());
    tables.putAll(data);
    return tables;
  }

  /** In today's format, since an earlier one has no retention. */
  public Manifest with(Retention next) {
    return new Manifest(FORMAT, sequence, current, previous, steps, next);
  }

  public Manifest expired(Instant now) {
    return with(retention.at(now, StoredTable.folders(previous)));
  }

  /** In lower case, as Hive has them: the tables that are published, or lately were. */
  public Set<String> tableNames() {
    return Stream.of(
            StoredTable.folders(current),
            StoredTable.folders(previous),
            retention.folders().keySet())
        .flatMap(Set::stream)
        .map(folder -> folder.substring(0, folder.indexOf('/')))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
