package dev.reelhouse.cli.stream;

import java.time.Duration;
import org.apache.commons.lang3.ObjectUtils;

/**
 * The exponential backoff between restarts of one job. It never gives up: the settings were checked
 * before the first start, and even a refusal such as "nothing is published" can be caused by an
 * outage.
 */
final class Restarts {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** A job that ran for this long counts as healthy, so its next failure resets the backoff. */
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
