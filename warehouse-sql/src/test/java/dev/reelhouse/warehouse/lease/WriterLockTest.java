package dev.reelhouse.warehouse.lease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriterLockTest {
  /** A local folder behind ViewFs is a real file system that has no leases. */
  @Test
  void refusesAFileSystemWithNoLockBeforeItWritesThere(@TempDir java.nio.file.Path folder) {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.viewfs.mounttable.no-lock.link./data", folder.toUri().toString());
    WarehouseFiles files =
        WarehouseFiles.of(Warehouse.at(hadoop, new Path("viewfs://no-lock/data/tables"), "shop"));

    assertThatThrownBy(() -> WriterLock.tryAcquire(files, "writer", false))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot write to viewfs://no-lock/data/tables/shop.db: ")
        .hasMessageContaining("on HDFS or on a local disk");
    assertThat(folder).isEmptyDirectory();
  }
}
