package dev.reelhouse.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.ReplicatedFiles;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriterLock;
import dev.reelhouse.warehouse.write.StreamLock;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The lock on a real HDFS that is reached through ViewFs or WebHDFS. */
@Thorough
class LocksOnHdfsIT {
  private static final Path CODED = new Path("/tmp/coded");
  private static final Path MOUNTED = new Path("viewfs://cluster/mounted");

  private static Shell shell;
  private static DistributedFileSystem hdfs;

  @BeforeAll
  static void createAnErasureCodedFolder() throws IOException {
    shell = SharedSandbox.shell();
    hdfs = (DistributedFileSystem) FileSystem.get(SharedSandbox.hadoop());
    hdfs.mkdirs(CODED);
    hdfs.setErasureCodingPolicy(CODED, "RS-6-3-1024k");
  }

  @Test
  void anErasureCodedFolderBehindViewFsHoldsTheLock() throws IOException {
    try (WriterLock first = WriterLock.tryAcquire(newClient(), "writer", false).orElseThrow()) {
      assertThat(WriterLock.tryAcquire(newClient(), "writer", false)).isEmpty();
      assertThat(first.isHeld()).isTrue();
    }
    try (WriterLock next = WriterLock.tryAcquire(newClient(), "writer", false).orElseThrow()) {
      hdfs.recoverLease(new Path(CODED, "shop.db/_reelhouse/writer.lock"));
      assertThat(next.isHeld()).isFalse();
    }
  }

  @Test
  void aDriversOutputBehindViewFsIsReadWhileItIsOpen() throws IOException {
    FileSystem view = newClient().fs();
    Path file = new Path(MOUNTED, "driver/err");

    try (FSDataOutputStream out = ReplicatedFiles.create(view, file, true)) {
      out.write(7);
      out.hflush();
      try (FSDataInputStream in = view.open(file)) {
        assertThat(in.read()).isEqualTo(7);
      }
    }
  }

  @Test
  void webHdfsIsRefusedBeforeAnythingIsWritten() throws IOException {
    Configuration settings = SharedSandbox.hadoop();
    settings.addResource(
        new Path(shell.sh("printf %s \"$HADOOP_CONF_DIR\"").ok(), "hdfs-site.xml"));
    Path folder = new Path("webhdfs://" + settings.get("dfs.namenode.http-address") + "/tmp/web");

    assertThatThrownBy(
            () -> StreamLock.acquire(Warehouse.at(settings, folder, "shop"), Progress.SILENT))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("webhdfs:// storage has no lock");
    assertThat(hdfs.exists(new Path("/tmp/web"))).isFalse();
  }

  /** The warehouse as another process would see it: a lease belongs to one client of HDFS. */
  private static WarehouseFiles newClient() {
    Configuration settings = SharedSandbox.hadoop();
    settings.set("fs.viewfs.mounttable.cluster.link./mounted", hdfs.getUri() + CODED.toString());
    settings.setBoolean("fs.viewfs.impl.disable.cache", true);
    return WarehouseFiles.of(Warehouse.at(settings, MOUNTED, "shop"));
  }
}
