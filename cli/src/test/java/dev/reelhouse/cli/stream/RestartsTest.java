package dev.reelhouse.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RestartsTest {
  private final Restarts restarts = new Restarts();

  @Test
  void pauseDoublesUpToALimitAndNoNumberOfFailuresEndsIt() {
    assertThat(pausesAfterQuickFailures(6)).containsExactly(1L, 2L, 4L, 8L, 16L, 30L);
    assertThat(pausesAfterQuickFailures(1000)).containsOnly(30L);
  }

  @Test
  void healthyRunStartsThePausesAfresh() {
    pausesAfterQuickFailures(10);

    assertThat(restarts.pauseAfter(Duration.ofMinutes(10))).hasSeconds(1);
    assertThat(pausesAfterQuickFailures(2)).containsExactly(2L, 4L);
  }

  private List<Long> pausesAfterQuickFailures(int count) {
    return Stream.generate(() -> restarts.pauseAfter(Duration.ofSeconds(3)).toSeconds())
        .limit(count)
        .toList();
  }
}
