package dev.reelhouse.cli.faults;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsConstants;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.SAME_THREAD)
@Thorough
class HdfsFaultsIT extends FaultDrill {
  @Override
  Shell newShell() {
    return new Shell(Shell.in("faults ").folder(), SharedSandbox.shell().prelude());
  }

  @Override
  Warehouse warehouse(Shell shell) {
    return Warehouse.at(SharedSandbox.hadoop(), new Path("/user/hive/warehouse"), DATABASE);
  }

  @Override
  Set<String> usualKills() {
    return Set.of("load at Checking");
  }

  @Override
  DistributedFileSystem fileSystem() throws IOException {
    return (DistributedFileSystem) FileSystem.get(SharedSandbox.hadoop());
  }

  /** Ends the dead writer's lease now, as the NameNode would after a minute. */
  @Override
  void afterKill(Warehouse warehouse) throws IOException, InterruptedException {
    while (!fileSystem().recoverLease(new Path(warehouse.root(), "_reelhouse/writer.lock"))) {
      Thread.sleep(500);
    }
  }

  @Override
  Shell.Result withoutRoom(Shell shell, Object... command) throws IOException {
    Path ratings = new Path(warehouse(shell).root(), "ratings");
    fileSystem().setQuota(ratings, HdfsConstants.QUOTA_DONT_SET, 1 << 20);
    try {
      return shell.run(command);
    } finally {
      fileSystem().setQuota(ratings, HdfsConstants.QUOTA_DONT_SET, HdfsConstants.QUOTA_RESET);
    }
  }
}
