package dev.reelhouse.cli.terminal;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Wording;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Shows progress on standard error. On a terminal, one line is redrawn each second. Elsewhere each
 * step prints a line, which is repeated every 20 seconds while the step lasts.
 */
public final class ProgressLine implements Progress, AutoCloseable {
  private static final long REPEAT_SECONDS = 20;
  private static final int WIDTH = 79;
  private static final String ERASE = "\r\033[K";

  private static final Pattern SHOWN = Pattern.compile("\\[\\d+:\\d\\d] (.*)");

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private @Nullable ScheduledExecutorService clock;
  private Supplier<String> detail = () -> "";
  private DoubleSupplier share = () -> 0;
  private TimeLeft timeLeft = new TimeLeft();
  private String step = "";
  private boolean stopped;
  private boolean publishing;
  private long stepStart;
  private long shownAt;

  public ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public synchronized void step(String step) {
    if (stopped) {
      throw new CancellationException("The command is being stopped");
    }
    publishing |= step.equals(PUBLISHING);
    if (this.step.equals(Wording.printable(step))) {
      return;
    }
    this.step = Wording.printable(step);
    share = () -> 0;
    timeLeft = new TimeLeft();
    stepStart = seconds();
    show("");
    if (clock == null) {
      clock = Executors.newSingleThreadScheduledExecutor();
      clock.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }
  }

  @Override
  public synchronized void warn(String warning) {
    if (!stopped) {
      clear();
      terminal.err().println("Warning: " + Wording.printable(Secrets.hide(warning)));
    }
  }

  /** Parses the step from another process's progress line; empty for any other line. */
  public static Optional<String> stepIn(String line) {
    return Optional.of(SHOWN.matcher(line)).filter(Matcher::lookingAt).map(shown -> shown.group(1));
  }

  @Override
  public synchronized void follow(DoubleSupplier done) {
    share = done;
  }

  /** Sets the detail to show, such as a count of tasks, for steps that report no share done. */
  public synchronized void otherwiseShow(Supplier<String> detail) {
    this.detail = detail;
  }

  /**
   * Makes any further step throw, and suppresses further warnings.
   *
   * @return whether the step that publishes has begun
   */
  public synchronized boolean stop() {
    stopped = true;
    return publishing;
  }

  public synchronized void clear() {
    if (terminal.interactive() && !step.isEmpty()) {
      terminal.err().append(ERASE).flush();
    }
    step = "";
  }

  @Override
  public synchronized void close() {
    clear();
    if (clock != null) {
      clock.shutdownNow();
    }
  }

  private synchronized void tick() {
    Optional<String> left = timeLeft.describe(share.getAsDouble(), seconds() - stepStart);
    if (!step.isEmpty() && (terminal.interactive() || seconds() - shownAt >= REPEAT_SECONDS)) {
      show(left.orElseGet(detail));
    }
  }

  private void show(String more) {
    shownAt = seconds();
    String line =
        "[" + TimeLeft.clock(shownAt) + "] " + step + (more.isEmpty() ? "" : " (" + more + ")");
    if (terminal.interactive()) {
      terminal.err().append(ERASE).append(line, 0, Math.min(line.length(), WIDTH)).flush();
    } else {
      terminal.err().println(line);
    }
  }

  private long seconds() {
    return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
  }
}
