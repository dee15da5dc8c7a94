package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.hive.HiveCatalog;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * Does work on a {@link Draft} that is never committed. It is not recorded in {@code runs}, is not
 * a rollback point, and expires no version. It holds the writer's lease, since another writer would
 * remove its scratch folder and could expire the versions that it reads.
 */
public final class DiscardedRun {
  private DiscardedRun() {}

  public static <T> T perform(
      SparkSession spark, Warehouse warehouse, Progress progress, Function<Draft, T> work) {
    WarehouseFiles files = WarehouseFiles.of(warehouse);
    Clock clock = Clock.systemUTC();
    try (WriteLease lease = WriteLease.take(files, clock, progress)) {
      Manifest published = files.published().requireOf(files);
      HiveCatalog catalog = new HiveCatalog(spark, files, published.tableNames());
      Draft draft = new Draft(spark, Schema.builtIn(), lease, published, catalog, clock.instant());
      try {
        return work.apply(draft);
      } finally {
        draft.staging().close();
        files.fs().delete(draft.scratchFolder(), true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
