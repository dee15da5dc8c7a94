package dev.reelhouse.warehouse.versions;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** Removes expired versions, and the files that crashed writers left. */
public final class CleanUp {
  private CleanUp() {}

  /**
   * Removes the garbage. Looks only in the folders of Reelhouse's tables, so a user's copy of a
   * table is safe.
   *
   * @param tables the names of Reelhouse's tables, in lower case
   */
  public static void run(WriteLease lease, Manifest manifest, Set<String> tables, Progress progress)
      throws IOException {
    WarehouseFiles warehouse = lease.warehouse();
    new KeptRuns(warehouse).removeAllBut(lease, manifest.retention().runs());
    warehouse.manifests().prune();

    List<Path> garbage = new ArrayList<>();
    warehouse.list(warehouse.scratchFolder()).forEach(run -> garbage.add(run.getPath()));
    Set<String> forRetry = manifest.unpublishedFolders();
    for (String folder : stored(warehouse, tables)) {
      if (!manifest.retention().folders().containsKey(folder) && !forRetry.contains(folder)) {
        garbage.add(new Path(warehouse.root(), folder));
      }
    }
    for (Path folder : garbage) {
      try {
        lease.remove(folder);
      } catch (IOException e) {
        progress.warn(
            "Cannot remove " + folder + ": " + Wording.cause(e) + ". The next write tries again.");
      }
    }
  }

  /** Returns the version folders on disk, relative to the database's folder. */
  public static List<String> stored(WarehouseFiles warehouse, Set<String> tables)
      throws IOException {
    List<String> folders = new ArrayList<>();
    for (FileStatus table : warehouse.list(warehouse.root())) {
      String name = table.getPath().getName();
      if (table.isDirectory() && tables.contains(name)) {
        versions(warehouse, table.getPath()).forEach(runId -> folders.add(name + "/" + runId));
      }
    }
    return folders;
  }

  private static List<String> versions(WarehouseFiles warehouse, Path table) throws IOException {
    try {
      return warehouse.list(table).stream()
          .map(version -> version.getPath().getName())
          .filter(RunIds::isRunId)
          .toList();
    } catch (AccessControlException | AccessDeniedException someoneElses) {
      return List.of();
    }
  }
}
