package dev.reelhouse.warehouse;

import dev.reelhouse.warehouse.retention.Retention;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The warehouse's committed state: the published version of each table, and what else is retained.
 *
 * @param previous the non-history tables as they were before the last command that changed them
 * @param remembered options of earlier commands that later ones need, as JSON values by name
 * @param unpublished the completed steps of failed runs, by step name. They were made from the
 *     current tables, and are discarded when those change.
 * @param owner null if the manifest records no database name
 */
public record Manifest(
    int format,
    long sequence,
    Map<String, StoredTable> current,
    Map<String, StoredTable> previous,
    Map<String, StepRecord> steps,
    Retention retention,
    Map<String, Object> remembered,
    Map<String, UnpublishedStep> unpublished,
    @Nullable Owner owner) {

  /**
   * The version of the stored format. Raise it, with a migration in {@link Upgrade}, whenever a
   * released version could misread what is stored. A reader refuses a higher version.
   */
  public static final int FORMAT = 4;

  static final Manifest EMPTY =
      new Manifest(
          FORMAT, 0, Map.of(), Map.of(), Map.of(), Retention.DEFAULT, Map.of(), Map.of(), null);

  /** A step that succeeded in a run that then failed, kept so that a retry can reuse it. */
  public record UnpublishedStep(
      String inputs, String runId, Map<String, StoredTable> tables, List<String> warnings) {}

  /**
   * The database that owns the warehouse folder.
   *
   * @param folder the folder's name. Any database may open a copy that has another name.
   */
  public record Owner(String database, String folder) {
    public static Owner of(WarehouseFiles files) {
      return new Owner(files.database(), files.root().getName());
    }
  }

  /** Returns this manifest, or throws if it belongs to another database at the same location. */
  public Manifest requireOf(WarehouseFiles files) {
    if (owner != null
        && owner.folder().equals(files.root().getName())
        && !owner.database().equals(files.database())) {
      throw new RefusedException(
          "Cannot use the database "
              + files.database()
              + ": its location, "
              + files.root()
              + ", holds the tables of "
              + owner.database()
              + ". Give --database "
              + owner.database()
              + ", or give "
              + files.database()
              + " a location of its own.");
    }
    return this;
  }

  /** Returns the published tables, excluding the history tables. */
  public Map<String, StoredTable> data() {
    return StoredTable.withoutHistory(current);
  }

  /** Returns the given tables together with the current history tables. */
  public Map<String, StoredTable> withHistory(Map<String, StoredTable> data) {
    Map<String, StoredTable> tables = new TreeMap<>(current);
    tables.values().removeIf(table -> !table.version().keepsHistory());
    tables.putAll(data);
    return tables;
  }

  /** Returns a copy with another retention, marked as {@link #FORMAT} so it can be committed. */
  public Manifest with(Retention next) {
    return new Manifest(
        FORMAT, sequence, current, previous, steps, next, remembered, unpublished, owner);
  }

  public Manifest withCurrent(Map<String, StoredTable> tables) {
    return new Manifest(
        format, sequence, tables, previous, steps, retention, remembered, unpublished, owner);
  }

  /** Returns a copy with the next sequence number. */
  public Manifest next() {
    return new Manifest(
        format, sequence + 1, current, previous, steps, retention, remembered, unpublished, owner);
  }

  /** Returns the folders of the unpublished steps' tables, relative to the database's folder. */
  public Set<String> unpublishedFolders() {
    return unpublished.values().stream()
        .flatMap(step -> StoredTable.folders(step.tables()).stream())
        .collect(Collectors.toSet());
  }

  public Manifest expired(Instant now) {
    return with(retention.at(now, StoredTable.folders(previous)));
  }

  /** Returns the names of all published or retained tables, in lower case as Hive has them. */
  public Set<String> tableNames() {
    return Stream.of(
            StoredTable.folders(current),
            StoredTable.folders(previous),
            unpublishedFolders(),
            retention.folders().keySet())
        .flatMap(Set::stream)
        .map(folder -> folder.substring(0, folder.indexOf('/')))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
