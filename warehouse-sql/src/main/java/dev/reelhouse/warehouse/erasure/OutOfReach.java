package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the places near the warehouse that may hold a user, and that an erasure must not change.
 */
record OutOfReach(WarehouseFiles warehouse, Manifest manifest, RowRules rules) {
  /**
   * Returns a sentence on each kind of place. {@code searched} has the tables that were searched.
   */
  List<String> describe(Set<String> searched) throws IOException {
    List<String> sentences = new ArrayList<>();
    add(
        sentences,
        "Your tables that read users' rows, and have no column of users: %s. If one names users in"
            + " another way, it does so until the next `build` or `train`, and its kept versions"
            + " until they expire.",
        manifest.current().keySet().stream().filter(this::mayHideUsers).toList());
    add(
        sentences,
        "What Reelhouse did not publish in the database's folder: %s.",
        warehouse.list(warehouse.root()).stream()
            .map(entry -> entry.getPath().getName())
            .filter(name -> !searched.contains(name) && !name.matches("_reelhouse|_reports|\\..*"))
            .toList());
    add(sentences, "What someone has moved to HDFS's trash: %s.", inTrash());
    return sentences;
  }

  private static void add(List<String> sentences, String sentence, List<String> places) {
    if (!places.isEmpty()) {
      sentences.add(sentence.formatted(String.join(", ", places)));
    }
  }

  private boolean mayHideUsers(String table) {
    StoredTable stored = manifest.current().get(table);
    return stored != null
        && !rules.builtIn().contains(table.toLowerCase(Locale.ROOT))
        && !hasUsers(table)
        && stored.version().reads().stream().anyMatch(this::hasUsers);
  }

  private boolean hasUsers(String table) {
    StoredTable stored = manifest.current().get(table);
    return stored != null
        && Arrays.stream(StructType.fromDDL(stored.version().columns()).fieldNames())
            .anyMatch(rules::holdsUsers);
  }

  /** Reelhouse deletes past the trash, but {@code hdfs dfs -rm} does not. */
  private List<String> inTrash() throws IOException {
    List<String> copies = new ArrayList<>();
    if (!(warehouse.fs() instanceof LocalFileSystem)) {
      for (FileStatus checkpoint : warehouse.list(warehouse.fs().getTrashRoot(warehouse.root()))) {
        Path copy = Path.mergePaths(checkpoint.getPath(), warehouse.root());
        if (warehouse.fs().exists(copy)) {
          copies.add(copy.toString());
        }
      }
    }
    return copies;
  }
}
