package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Carries a table's unchanged files into its next version, as hard links or else as copies. */
record CarriedFiles(WarehouseFiles warehouse) {
  boolean canLink() {
    return warehouse.fs() instanceof LocalFileSystem;
  }

  void carry(List<FileStatus> files, Path folder) throws IOException {
    warehouse.fs().mkdirs(folder);
    for (FileStatus file : files) {
      Path from = file.getPath();
      Path to =
          new Path(
              folder,
              WarehouseFiles.addedBy(from)
                  .map(run -> "part-" + run + ".parquet")
                  .orElse(from.getName()));
      if (!link(from, to)) {
        FileUtil.copy(warehouse.fs(), file, warehouse.fs(), to, false, false, warehouse.hadoop());
      }
    }
  }

  private boolean link(Path file, Path link) {
    if (!(warehouse.fs() instanceof LocalFileSystem local)) {
      return false;
    }
    try {
      Files.createLink(local.pathToFile(link).toPath(), local.pathToFile(file).toPath());
      return true;
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return false;
    }
  }
}
