package dev.reelhouse.cli.stream;

import java.time.Duration;
import org.apache.commons.lang3.ObjectUtils;

/**
 * How long one job waits after each failure. It is never given up: the settings were checked before
 * its first start, and even a refusal, such as that nothing is published, can come of an outage.
 */
final class Restarts {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** A job that ran for so long was well, and its failure is a new one. */
  private static final Duration HEALTHY_RUN = Duration.ofMinutes(2);

  private Duration next = FIRST_PAUSE;

  Duration pauseAfter(Duration run) {
    Duration pause = run.compareTo(HEALTHY_RUN) < 0 ? next : FIRST_PAUSE;
    next = ObjectUtils.min(pause.multipliedBy(2), LONGEST_PAUSE);
    return pause;
  }

  static String announce(String news, Duration pause) {
    return news + ". Starting it again in " + pause.toSeconds() + " s.";
  }
}
