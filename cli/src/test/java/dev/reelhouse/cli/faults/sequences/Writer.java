package dev.reelhouse.cli.faults.sequences;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.ConcurrentHashMap;

import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.TaskContext;
import java.util.concurrent.locks.LockSupport;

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

  /** Hadoop's settings that send this writer's calls through {@link #step}. */
  Map<String, String> settings() {
    String scheme = fs.getUri().getScheme();
    Class<?> type = scheme.equals("file") ? WatchedFileSystem.Local.class : WatchedFileSystem.class;
    return Map.of(ID, id, "fs." + scheme + ".impl", type.getName(), "fs." + scheme + ".impl.disable.cache", "true");
  }

  /** Steps are alike whatever their table, run and task. */
  void step(String call, Path path) throws IOException {
    String place =
        path.toString()
            .replaceFirst(".*?\\.db/?", "")
            .replaceFirst("^[a-z]\\w+", "table")
            .replaceFirst("_temporary/.*", "_temporary/*")
            .replaceFirst("part-.*", "part")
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
    if (plan == null) {
      return;
    }
    boolean now = !struck && step.equals(plan.step()) && time == plan.time();
    struck |= now;
    if (plan.fault() == Fault.FREEZE) {
      if (now) {
        freeze();
      }
    } else if (now || (struck && plan.lasting() && plan.fault().canStrike(step))) {
      throw new IOException(plan.fault() == Fault.FULL_DISK ? "No space left on device" : plan.fault().name());
    }
  }

  boolean wasStruck() {
    return struck;
  }

  boolean hadItsTurn() {
    return hadItsTurn;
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
