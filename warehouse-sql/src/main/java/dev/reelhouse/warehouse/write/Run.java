package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * One command's turn as the only writer of a warehouse.
 *
 * <p>All that it has audited is published at its end as one version, even if a later step failed. A
 * process that dies before then leaves the old version, and after then the new one.
 */
public final class Run {
  /** Batches follow each other closely, so a few of their old versions stay for slow readers. */
  private static final int SPARED_BY_A_BATCH = 4;

  private enum Kind {
    COMMAND,
    ROLLBACK,
    BATCH
  }

  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final Schema schema;
  private final Progress progress;

  public Run(SparkSession spark, Warehouse warehouse, Schema schema, Progress progress) {
    this.spark = spark;
    this.warehouse = WarehouseFiles.of(warehouse);
    this.schema = schema;
    this.progress = progress;
  }

  /** Does the work and publishes it. The command and its options go to the {@code runs} table. */
  public <T> T write(String command, String options, Function<Draft, T> work) {
    return perform(command, options, Kind.COMMAND, work);
  }

  /**
   * Publishes a short batch of a background job. Commands wait for it, and a rollback still undoes
   * the last of theirs.
   *
   * @return false, with nothing done, if another writer is at work
   */
  public boolean writeBehind(String command, Consumer<Draft> work) {
    try {
      Optional<WriterLock> lock = WriterLock.tryAcquireBriefly(warehouse);
      if (lock.isEmpty()) {
        return false;
      }
      try {
        return new Turn(command, "", Kind.BATCH)
            .take(
                draft -> {
                  work.accept(draft);
                  return true;
                });
      } finally {
        lock.get().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Publishes the version before, and keeps the present one as the target of the next rollback. */
  public void rollBack() {
    perform("rollback", "", Kind.ROLLBACK, Draft::runId);
  }

  /** Finishes a switch that a crash cut short, unless a live writer is in the middle of it. */
  public static void recover(SparkSession spark, Warehouse warehouse) {
    WarehouseFiles files = WarehouseFiles.of(warehouse);
    HiveCatalog catalog = new HiveCatalog(spark, files);
    if (catalog.agreesWith(files.published())) {
      return;
    }
    try {
      Optional<WriterLock> lock = WriterLock.tryAcquire(files);
      if (lock.isPresent()) {
        try {
          catalog.reload();
          catalog.follow(files.published());
        } finally {
          lock.get().close();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T perform(String command, String options, Kind kind, Function<Draft, T> work) {
    try {
      WriterLock lock = WriterLock.acquire(warehouse, progress);
      try (lock) {
        return new Turn(command, options, kind).take(work);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Turn {
    private final Instant start = Instant.now();
    private final String command;
    private final String options;
    private final Kind kind;
    private final Manifest base;
    private final HiveCatalog catalog;
    private final Draft draft;

    Turn(String command, String options, Kind kind) throws IOException {
      this.kind = kind;
      boolean back = kind == Kind.ROLLBACK;
      this.command = command;
      this.options = options;
      Manifest manifest = warehouse.published();
      if (back && !manifest.canRollBack()) {
        throw new RefusedException(
            "Cannot roll back "
                + warehouse.database()
                + ": it has no version before this one."
                + " `reelhouse status` shows what is published.");
      }
      base = back ? manifest.rolledBack() : manifest;
      catalog = new HiveCatalog(spark, warehouse);
      catalog.follow(manifest);
      catalog.requireNotForeign("runs");
      catalog.requireNotForeign("check_results");
      removeUnused(manifest);
      draft = new Draft(spark, schema, warehouse, manifest, RunIds.next(manifest, start), catalog);
    }

    <T> T take(Function<Draft, T> work) throws IOException {
      T result;
      try {
        result = work.apply(draft);
      } catch (Exception failure) {
        publishAfter(failure);
        throw failure;
      }
      publish(null);
      return result;
    }

    private void publishAfter(Exception failure) {
      try {
        publish(String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
      } catch (Exception e) {
        failure.addSuppressed(e);
      }
    }

    private void publish(@Nullable String error) throws IOException {
      try {
        progress.step("Publishing");
        draft.discardUnaudited();
        record(error);
        Manifest next = base.publish(draft.audited(), draft.steps().done());
        if (kind == Kind.BATCH) {
          next = next.withPreviousOf(base);
        }
        warehouse.manifests().commit(next);
        catalog.follow(next);
        removeUnused(next);
      } finally {
        draft.staging().close();
      }
    }

    private void removeUnused(Manifest manifest) throws IOException {
      warehouse.removeUnused(manifest, kind == Kind.BATCH ? SPARED_BY_A_BATCH : 0);
    }

    private void record(@Nullable String error) {
      String runId = draft.runId();
      List<Row> checks =
          draft.checkResults().stream()
              .map(
                  check ->
                      RowFactory.create(
                          runId,
                          check.table(),
                          check.check(),
                          check.measured(),
                          check.expected(),
                          check.outcome()))
              .toList();
      if (!checks.isEmpty() || draft.version("check_results").isEmpty()) {
        draft.append("check_results", checks);
      }
      double seconds = Duration.between(start, Instant.now()).toMillis() / 1000.0;
      String outcome = error == null ? "succeeded" : "failed";
      String tables = String.join("|", draft.audited().keySet());
      draft.append(
          "runs",
          List.of(
              RowFactory.create(
                  runId,
                  command,
                  options,
                  start.getEpochSecond(),
                  seconds,
                  outcome,
                  error,
                  tables,
                  draft.isSynthetic())));
      draft.audit();
    }
  }
}
