package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.hive.AddedFiles;
import dev.reelhouse.warehouse.hive.HiveCatalog;
import dev.reelhouse.warehouse.lease.LostLeaseException;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.versions.KeptRuns;
import dev.reelhouse.warehouse.versions.ReplacedFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs one command as the only writer of a warehouse.
 *
 * <p>All its audited tables are published in one commit at its end. If it fails, only the record of
 * the failure is published. A process that dies before its commit leaves the old version, and one
 * that dies after it leaves the new version.
 */
public final class Run {
  /** The command name under which {@code runs} records a stream batch. */
  static final String BATCH = "stream";

  private enum Kind {
    COMMAND,
    ROLLBACK,
    REWRITE,
    BATCH
  }

  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final Schema schema;
  private final Progress progress;
  private Clock clock = Clock.systemUTC();
  private @Nullable Duration keep;
  private boolean mayShrink;
  private Function<Throwable, String> wording = Wording::cause;

  public Run(SparkSession spark, Warehouse warehouse, Schema schema, Progress progress) {
    this.spark = spark;
    this.warehouse = WarehouseFiles.of(warehouse);
    this.schema = schema;
    this.progress = progress;
  }

  /** Sets how long replaced runs are retained from now on. Null keeps the warehouse's setting. */
  public Run keeping(@Nullable Duration time) {
    keep = time;
    return this;
  }

  /** Sets whether to publish even if tables whose files were deleted have not been replaced. */
  public Run allowingShrink(boolean allowed) {
    mayShrink = allowed;
    return this;
  }

  /** Sets the function that turns a failure into its text in {@code runs}. */
  public Run recordingFailuresAs(Function<Throwable, String> text) {
    wording = text;
    return this;
  }

  /** Sets the clock used for run ids and for expiry. */
  public Run timedBy(Clock other) {
    clock = other;
    return this;
  }

  /** Does the work and publishes it. The command and its options go to the {@code runs} table. */
  public <T> T write(String command, String options, Function<Draft, T> work) {
    try (WriteLease lease = WriteLease.take(warehouse, clock, progress)) {
      return new Attempt(lease, Kind.COMMAND, new RunRecord(command, options)).perform(work);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Publishes a short batch of the stream. Commands wait for it. A batch is not a rollback point,
   * and a plain rollback still undoes the last command.
   *
   * @return false, with nothing done, if another writer is at work or has taken over
   */
  public boolean writeBatch(Consumer<Draft> work) {
    try (WriteLease lease = WriteLease.tryTake(warehouse, clock, true).orElse(null)) {
      return lease != null
          && new Attempt(lease, Kind.BATCH, new RunRecord(BATCH, "")).perform(asFunction(work));
    } catch (LostLeaseException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Publishes earlier tables, whole or not at all. The present ones become the target of the next
   * plain rollback.
   *
   * @param runId null for the tables as they were before the last command that changed any
   * @param amend stages the rows that must survive a rollback
   */
  public void rollBack(@Nullable String runId, String options, Consumer<Draft> amend) {
    try (WriteLease lease = WriteLease.take(warehouse, clock, progress)) {
      Attempt attempt = new Attempt(lease, Kind.ROLLBACK, new RunRecord("rollback", options));
      Rollback rollback = new Rollback(warehouse, attempt.publication.manifest(), runId);
      attempt.perform(asFunction(rollback.andThen(amend).andThen(Draft::audit)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Commits work that has prepared {@link ReplacedFiles}, puts those in place, and only then
   * records the run. It is not a rollback point, and a plain rollback still undoes the command
   * before it.
   */
  public <T> T rewrite(String command, String options, Rewrite<T> work) {
    try (WriteLease lease = WriteLease.take(warehouse, clock, progress)) {
      RunRecord record = new RunRecord(command, options);
      Attempt first = new Attempt(lease, Kind.REWRITE, record);
      Manifest start = first.publication.manifest();
      T result = first.attempt(draft -> Uncheck.get(() -> work.prepare(draft, lease, start)));
      progress.step(Progress.PUBLISHING);
      first.draft.staging().close();
      first.publication.commit(first.draft, Optional.empty(), false);
      return new Attempt(lease, Kind.REWRITE, record).perform(draft -> result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Finishes a switch of Hive's tables or a rewrite that a crash interrupted, unless another writer
   * is active. Readers call this, so a failure is only a warning.
   */
  public void recover() {
    Manifest seen = warehouse.published().requireOf(warehouse);
    boolean rewriting = ReplacedFiles.arePending(seen);
    if (!rewriting && new HiveCatalog(spark, warehouse, seen.tableNames()).agreesWith(seen)) {
      return;
    }
    try (WriteLease lease = WriteLease.tryTake(warehouse, clock, false).orElse(null)) {
      if (lease != null) {
        Manifest manifest = rewriting ? KeptRuns.open(lease) : warehouse.published();
        AddedFiles.place(warehouse, manifest);
        warnOf(new HiveCatalog(spark, warehouse, manifest.tableNames()).follow(lease, manifest));
      }
    } catch (IOException | UncheckedIOException | LostLeaseException | RefusedException e) {
      progress.warn(
          "Hive's tables are behind, and the next write switches them: " + Wording.cause(e) + ".");
    }
  }

  private void warnOf(Map<String, String> refused) {
    if (!refused.isEmpty()) {
      progress.warn(Publication.refusal(refused));
    }
  }

  private static Function<Draft, Boolean> asFunction(Consumer<Draft> work) {
    return draft -> {
      work.accept(draft);
      return true;
    };
  }

  private final class Attempt {
    private final WriteLease lease;
    private final Kind kind;
    private final RunRecord record;
    private final Publication publication;
    private final LostTables lost;
    private final Draft draft;

    Attempt(WriteLease lease, Kind kind, RunRecord record) throws IOException {
      Instant start = clock.instant();
      this.lease = lease;
      this.kind = kind;
      this.record = record;
      Manifest published = KeptRuns.open(lease);
      Schema all =
          kind == Kind.BATCH || kind == Kind.ROLLBACK ? schema : schema.orRememberedIn(published);
      this.publication = new Publication(spark, all, lease, published, clock, progress);
      this.lost =
          kind == Kind.BATCH
              ? new LostTables(warehouse, Map.of())
              : publication.excludeLostTables();
      if (keep != null) {
        publication.keep(keep);
      }
      if (kind == Kind.ROLLBACK) {
        // Expire nothing yet: the target may be a run that `status` has just listed.
        publication.removeGarbage();
      } else {
        publication.removeExpired();
      }
      this.draft =
          new Draft(spark, all, lease, publication.manifest(), publication.catalog(), start);
      schema.rememberIn(draft.steps());
    }

    <T> T attempt(Function<Draft, T> work) {
      try {
        T result = work.apply(draft);
        if (!mayShrink) {
          (kind == Kind.ROLLBACK ? lost.ofHistory() : lost).requireReplacedIn(draft);
        }
        return result;
      } catch (Exception | VirtualMachineError failure) {
        // Report a lost lease first. The work may have failed because the next writer removed its
        // files.
        lease.requireHeld();
        recordFailure(failure);
        throw failure;
      }
    }

    <T> T perform(Function<Draft, T> work) throws IOException {
      T result = attempt(work);
      Map<String, String> refused = publish(null);
      if (kind == Kind.COMMAND
          && StoredTable.withoutHistory(draft.audited()).keySet().stream()
              .anyMatch(table -> refused.containsKey(table.toLowerCase(Locale.ROOT)))) {
        throw new ReelhouseException(Publication.refusal(refused));
      }
      warnOf(refused);
      return result;
    }

    /**
     * Records the failure in {@code runs}, unless tables are lost: a commit would withdraw them.
     */
    private void recordFailure(Throwable failure) {
      try {
        draft.reset(publication.manifest().current());
        draft.steps().fail(publication.manifest());
        if (lost.tables().isEmpty()) {
          publication.removeFailedWork(draft);
          warnOf(publish(wording.apply(failure)));
        }
      } catch (Exception e) {
        failure.addSuppressed(e);
      }
    }

    private Map<String, String> publish(@Nullable String error) throws IOException {
      Manifest before = publication.manifest();
      try {
        if (error == null) {
          progress.step(Progress.PUBLISHING);
        }
        draft.discardUnaudited();
        record.stage(draft, RunRecord.prunable(warehouse, before), clock.instant(), error);
        boolean changes = !StoredTable.withoutHistory(draft.tables()).equals(before.data());
        boolean kept = kind != Kind.BATCH && kind != Kind.REWRITE && error == null;
        publication.commit(
            draft,
            Optional.of(record.command()).filter(command -> kept),
            kept && (changes || kind == Kind.ROLLBACK));
      } catch (Exception failure) {
        lease.requireHeld();
        throw failure;
      } finally {
        draft.staging().close();
      }
      return publication.finish();
    }
  }
}
