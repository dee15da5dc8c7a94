package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.ReelhouseException;
import java.time.Duration;

/** Decides whether a job that has failed is started again. */
final class Restarts {
  static final Duration PAUSE = Duration.ofSeconds(2);

  /** A job that fails so often in a row, each time soon after its start, will not mend itself. */
  private static final int MOST_FAILURES = 20;

  private static final Duration SOON = Duration.ofMinutes(5);

  private final Session session;
  private long startedAt = System.nanoTime();
  private int failures;

  Restarts(Session session) {
    this.session = session;
  }

  /** Tells the user, and throws if the job is to stay down. */
  void failed(String news, boolean forGood) {
    failures = System.nanoTime() - startedAt < SOON.toNanos() ? failures + 1 : 1;
    if (forGood || failures >= MOST_FAILURES) {
      throw new ReelhouseException("Cannot go on streaming. " + news);
    }
    session.note(news + ". Starting it again.");
    startedAt = System.nanoTime();
  }
}
