package dev.reelhouse.cli.faults.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.MetastoreListener;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** One warehouse through random operations and faults. */
final class Sequence {
  private static final List<Duration> PAUSES =
      List.of(
          Duration.ofSeconds(30),
          Duration.ofSeconds(30),
          Duration.ofMinutes(5),
          Duration.ofMinutes(25),
          Duration.ofMinutes(25),
          Duration.ofDays(3));

  private final Store store;
  private final List<SparkSession> sessions;
  private final FaultPlanner planner;
  private final Random random;
  private final Warehouse warehouse;
  private final ExpectedTables expected = new ExpectedTables();
  private final Operations operations;
  private final Observer observer;
  private final List<String> log = new ArrayList<>();
  private final ThreadLocal<Writer> atWork = new ThreadLocal<>();
  private Instant now = Instant.parse("2026-01-05T02:00:00Z");
  private Reader reader;

  /** The sessions are of two writers, the reader and the observer. */
  Sequence(
      Store store,
      List<SparkSession> sessions,
      FaultPlanner planner,
      long seed,
      java.nio.file.Path inputs) {
    this.store = store;
    this.sessions = sessions;
    this.planner = planner;
    this.random = new Random(seed);
    String database = "sequence_" + store.folder().toUri().getScheme() + seed;
    this.warehouse =
        Warehouse.at(
            sessions.get(0).sparkContext().hadoopConfiguration(), store.folder(), database);
    this.operations = new Operations(random, expected, inputs);
    this.observer = new Observer(sessions.get(3), warehouse, expected);
    MetastoreListener.beforeEachChange(database, table -> metastoreStep());
  }

  /** Gives the number of the reader's answers that were checked. */
  int run(int faults) throws Exception {
    int goal = planner.faults() + faults;
    new Attempt(operations.load(false), 0, null).run();
    try (Reader started =
        new Reader(sessions.get(2), warehouse.database(), expected.now().ratings())) {
      reader = started;
      while (planner.faults() < goal) {
        pass(PAUSES.get(random.nextInt(PAUSES.size())));
        Operations.Operation first = operations.any(now);
        boolean struck = attempt(first, planner.anywhereIn(first.name(), random));
        while (struck && planner.faults() < goal && random.nextInt(10) < 7) {
          struck = attempt(operations.afterAFault(now), planner.inTheOpening(random));
        }
      }
      assertNothingIsLeftOver();
      return reader.checked();
    } catch (Exception | AssertionError e) {
      throw new AssertionError(
          warehouse.database() + " failed after\n" + String.join("\n", log), e);
    }
  }

  /** Whether the writer came to the step of its fault. */
  private boolean attempt(Operations.Operation operation, Writer.Plan plan) throws Exception {
    Attempt attempt = new Attempt(operation, 0, plan);
    attempt.run();
    reader.check();
    return attempt.writer.wasStruck();
  }

  /** Two runs are kept and a third is being replaced, each with at most two folders. */
  private void assertNothingIsLeftOver() throws Exception {
    for (int i = 0; i < 3; i++) {
      new Attempt(operations.rollback(now), 0, null).run();
      pass(Duration.ofDays(8));
    }
    reader.check();
    FileSystem fs = store.clients().get(0);
    assertThat(fs.listStatus(new Path(warehouse.root(), "ratings"))).hasSizeLessThanOrEqualTo(6);
    assertThat(fs.listStatus(new Path(warehouse.root(), "runs"))).hasSizeLessThanOrEqualTo(4);
    assertThat(fs.listStatus(new Path(warehouse.root(), "_reelhouse/scratch"))).isEmpty();
  }

  private void pass(Duration time) {
    reader.betweenQueries(() -> now = now.plus(time));
  }

  private void metastoreStep() {
    try {
      if (atWork.get() != null) {
        atWork.get().step("before metastore change");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Attempt {
    private final Operations.Operation operation;
    private final SparkSession spark;
    private final Writer.Plan plan;
    private final Writer writer;
    private String runId;
    private boolean published;
    private boolean overtaken;
    private Throwable failureWhileFrozen;

    Attempt(Operations.Operation operation, int process, Writer.Plan plan) {
      this.operation = operation;
      this.spark = sessions.get(process);
      this.plan = plan;
      this.writer = new Writer(store.clients().get(process), plan, this::overtake);
    }

    void run() throws Exception {
      log.add(now + " " + operation.name() + " " + plan);
      boolean acknowledged = perform();
      planner.learn(operation.name(), writer, plan);
      if (failureWhileFrozen != null) {
        throw new AssertionError("while a writer was frozen", failureWhileFrozen);
      }

      boolean before = published;
      notePublication();
      assertThat(overtaken && published != before).as("published after losing its turn").isFalse();
      assertThat(acknowledged && !published).as("acknowledged and not published").isFalse();
      observer.checkManifest(now);
      if (!writer.wasStruck() || plan.fault() == Fault.FREEZE) {
        observer.checkHive(now);
        Optional.ofNullable(reader).ifPresent(Reader::switched);
      }
    }

    private boolean perform() {
      Warehouse watched = writer.open(spark, store.folder(), warehouse.database());
      Run run =
          new Run(spark, watched, Schema.builtIn(), Progress.warningsTo(log::add))
              .timedBy(Clock.fixed(now, ZoneOffset.UTC));
      Writer frozen = atWork.get();
      atWork.set(writer);
      try {
        return spark.withActive(() -> operation.work().perform(run, this::begin));
      } catch (Exception e) {
        if (!writer.wasStruck()) {
          throw e;
        }
        log.add("  " + Wording.cause(e));
        return false;
      } finally {
        atWork.set(frozen);
      }
    }

    private void begin(String id) {
      runId = id;
      writer.beginsItsWork();
    }

    private void notePublication() {
      if (!published && observer.hasSucceeded(runId)) {
        published = true;
        operation.expect().accept(runId, now);
        Optional.ofNullable(reader)
            .ifPresent(queries -> queries.published(expected.now().ratings()));
      }
    }

    /**
     * Runs on the frozen thread, which may hold Spark's one metastore client. A build needs that on
     * others.
     */
    private void overtake() {
      try {
        overtaken = writer.hadItsTurn();
        notePublication();
        store.breaker().breakLock(new Path(warehouse.root(), "_reelhouse/writer.lock"));
        Operations.Operation other =
            random.nextBoolean() ? operations.any(now) : operations.rollback(now);
        log.add("and while it is frozen:");
        new Attempt(other.name().equals("build") ? operations.rollback(now) : other, 1, null).run();
      } catch (Exception | AssertionError e) {
        failureWhileFrozen = e;
      }
    }
  }
}
