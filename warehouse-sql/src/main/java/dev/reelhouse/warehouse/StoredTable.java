package dev.reelhouse.warehouse;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A version of a table, and the folder in which Hive reads it.
 *
 * @param folder the folder's name, which is a run id. It is normally the version's own run, an
 *     earlier run if the version only adds a file to that folder, or a later run if a rollback had
 *     to copy the version.
 */
public record StoredTable(TableVersion version, String folder) {
  public static StoredTable inOwnFolder(TableVersion version) {
    return new StoredTable(version, version.runId());
  }

  public boolean addsToFolder() {
    return folder.compareTo(version.runId()) < 0;
  }

  /** Returns every folder that the tables need, relative to the database's folder. */
  public static Set<String> folders(Map<String, StoredTable> tables) {
    Set<String> folders = new TreeSet<>();
    tables.forEach(
        (name, table) -> {
          String parent = name.toLowerCase(Locale.ROOT) + "/";
          folders.add(parent + table.folder());
          if (table.addsToFolder()) {
            folders.add(parent + table.version().runId());
          }
        });
    return folders;
  }

  public static Map<String, StoredTable> withoutHistory(Map<String, StoredTable> tables) {
    Map<String, StoredTable> data = new TreeMap<>(tables);
    data.values().removeIf(table -> table.version().keepsHistory());
    return data;
  }
}
