package dev.reelhouse.cli.faults.sequences;

import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;

/** Stands for one process: it counts its steps, and suffers a fault at a chosen one. */
final class Writer {
  static final String ID = "reelhouse.test.writer";

  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final Map<String, Writer> ALL = new ConcurrentHashMap<>();

  /**
   * @param time which time that the writer comes to the step, from 1
   * @param lasting whether a full disk or a refusal lasts to the writer's end
   */
  record Plan(Fault fault, String step, int time, boolean lasting) {}

  final FileSystem fs;
  private final String id = Integer.toString(COUNT.incrementAndGet());
  private final Plan plan;
  private final Runnable whileFrozen;
  private final Map<String, Integer> steps = new ConcurrentHashMap<>();
  private Map<String, Integer> opening;
  private boolean struckInItsOpening;
  private volatile boolean struck;
  private volatile boolean frozen;
  private volatile boolean hadItsTurn;

  /** With no plan, nothing befalls it. */
  Writer(FileSystem fs, Plan plan, Runnable whileFrozen) {
    this.fs = fs;
    this.plan = plan;
    this.whileFrozen = whileFrozen;
    ALL.put(id, this);
  }

  static Writer named(Configuration settings) {
    return ALL.get(settings.get(ID));
  }

  /** Sends the calls of the session, and of the warehouse that it gives, through {@link #step}. */
  Warehouse open(SparkSession spark, Path folder, String database) {
    String scheme = fs.getUri().getScheme();
    Class<?> type = scheme.equals("file") ? WatchedFileSystem.Local.class : WatchedFileSystem.class;
    Map<String, String> settings =
        Map.of(
            ID,
            id,
            "fs." + scheme + ".impl",
            type.getName(),
            "fs." + scheme + ".impl.disable.cache",
            "true");
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    settings.forEach(hadoop::set);
    settings.forEach(spark.conf()::set);
    return Warehouse.at(hadoop, folder, database);
  }

  /** Steps are alike whatever their table, run and task. */
  void step(String call, Path path) throws IOException {
    String place =
        path.toString()
            .replaceFirst(".*?\\.db/?", "")
            .replaceFirst("^[a-z]\\w+", "table")
            .replaceFirst("_temporary/.*", "_temporary/*")
            .replaceFirst("(part|spark-staging)-.*", "$1")
            .replaceAll("\\d[\\dTZ.]*", "*");
    hadItsTurn |= place.startsWith("_reelhouse/turn");
    step(call + " " + place);
  }

  void step(String call) throws IOException {
    boolean onDriver = TaskContext.get() == null;
    String step = (onDriver ? "driver " : "task ") + call;
    while (frozen && onDriver) {
      LockSupport.parkNanos(1_000_000);
    }
    int time = steps.merge(step, 1, Integer::sum);
    if (plan != null) {
      suffer(step, time);
    }
  }

  private void suffer(String step, int time) throws IOException {
    boolean now = !struck && step.equals(plan.step()) && time == plan.time();
    struck |= now;
    if (plan.fault() == Fault.FREEZE) {
      if (now) {
        freeze();
      }
    } else if (now || (struck && plan.lasting() && plan.fault().canStrike(step))) {
      throw new IOException(
          plan.fault() == Fault.FULL_DISK ? "No space left on device" : plan.fault().name());
    }
  }

  boolean wasStruck() {
    return struck;
  }

  boolean hadItsTurn() {
    return hadItsTurn;
  }

  /** All before this is its opening: the lock, and what the writer before left undone. */
  void beginsItsWork() {
    opening = new TreeMap<>(steps);
    struckInItsOpening = struck;
  }

  Map<String, Integer> opening() {
    return opening == null ? steps : opening;
  }

  boolean wasStruckInItsOpening() {
    return opening == null || struckInItsOpening;
  }

  /** How often it came to each step. */
  Map<String, Integer> steps() {
    return steps;
  }

  private void freeze() {
    frozen = true;
    try {
      whileFrozen.run();
    } finally {
      frozen = false;
    }
  }
}
