package dev.reelhouse.cli.faults;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

@Thorough
class LocalFaultsIT extends FaultDrill {
  @Override
  Shell newShell() {
    return Shell.in("faults ");
  }

  @Override
  Warehouse warehouse(Shell shell) {
    Path folder = new Path(shell.folder().resolve("reelhouse-data/warehouse").toUri());
    return Warehouse.at(new Configuration(), folder, DATABASE);
  }

  @Override
  Set<String> usualKills() {
    return Set.of("train at Checking", "build at Checking", "load at Switching");
  }

  @Override
  FileSystem fileSystem() throws IOException {
    return FileSystem.getLocal(new Configuration());
  }

  /** A limit on the size of files makes writes fail as a full disk does, and needs no privilege. */
  @Override
  Shell.Result withoutRoom(Shell shell, Object... command) {
    return new Shell(shell.folder(), "ulimit -f 2048").run(command);
  }
}
