package dev.reelhouse.cli.faults.sequences;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.SAME_THREAD)
@Thorough
class HdfsSequencesIT extends FaultSequences {
  @Override
  Store store(java.nio.file.Path folder) throws IOException {
    SharedSandbox.shell();
    Configuration hadoop = SharedSandbox.hadoop();
    hadoop.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 5);
    hadoop.setInt("dfs.client.block.write.locateFollowingBlock.retries", 15);
    DistributedFileSystem hdfs = (DistributedFileSystem) FileSystem.get(hadoop);
    return new Store(
        hdfs.makeQualified(new Path("/sequences")),
        List.of(FileSystem.newInstance(hadoop), FileSystem.newInstance(hadoop)),
        lock -> Awaitility.await().pollDelay(Duration.ZERO).until(() -> hdfs.recoverLease(lock)));
  }
}
