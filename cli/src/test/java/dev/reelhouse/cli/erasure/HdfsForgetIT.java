package dev.reelhouse.cli.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Erases users on HDFS, where versions share a folder, and from a driver on YARN. */
@Execution(ExecutionMode.SAME_THREAD)
@Thorough
class HdfsForgetIT extends ForgetDrill {
  @Override
  Configuration hadoop() {
    return SharedSandbox.hadoop();
  }

  @Override
  Warehouse warehouse() {
    return Warehouse.at(hadoop(), new Path("/user/hive/warehouse"), DATABASE);
  }

  @Test
  void nothingOfAUserStaysInAnyVersionOrInTheTrash() throws IOException, InterruptedException {
    shell = new Shell(Shell.in("forget").folder(), SharedSandbox.shell().prelude());
    DistributedFileSystem hdfs = (DistributedFileSystem) FileSystem.get(hadoop());
    writeInput();
    write(
        "third/ratings.csv",
        "movieId,userId,rating,timestamp\n99," + LEAVERS.get(0) + ",3,1600000001\n");
    reelhouse("load --input first");
    reelhouse("load --append --input third");
    Traces first = tracesOf(LEAVERS.get(0));
    Traces second = tracesOf(LEAVERS.get(1));
    assertThat(holding(first)).anyMatch(file -> file.matches("ratings/.*/added-.*"));

    killAfterTheCommit(first.id());
    while (!hdfs.recoverLease(new Path(warehouse().root(), "_reelhouse/writer.lock"))) {
      Thread.sleep(500);
    }
    Path trashed =
        Path.mergePaths(
            new Path(hdfs.getTrashRoot(warehouse().root()), "Current"), warehouse().root());
    hdfs.mkdirs(trashed);
    write("ids.txt", second.id() + "\nnobody-yet\n");
    String printed =
        reelhouse(
            "forget --users-file ids.txt --master yarn --deploy-mode cluster --conf spark.hadoop.fs.trash.interval=60");

    assertThat(printed).contains("from now on: id number 2\n", "trash: " + trashed);
    assertErased(first);
    assertErased(second);
    assertThat(second.under(hdfs.getHomeDirectory())).isEmpty();
    assertThat(
            hdfs.getFileStatus(new Path(warehouse().root(), "_reelhouse/erasure.key"))
                .getPermission())
        .hasToString("rw-------");
    reelhouse("rollback --to " + KeptVersions.of(warehouse()).retention().runs().get(0).runId());
    assertErased(first);
    assertHiveReadsEveryTable();
  }
}
