package dev.reelhouse.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeLeftTest {

  private final TimeLeft left = new TimeLeft();

  @Test
  void nothingIsSaidUntilThereIsAPace() {
    assertThat(left.describe(0, 60)).isEmpty();
    assertThat(new TimeLeft().describe(0.5, 1)).isEmpty();
  }

  @Test
  void theTimeCountsDownBetweenReportsAndNeverBelowZero() {
    assertThat(left.describe(0.25, 30)).contains("25%, about 1:30 left");
    assertThat(left.describe(0.25, 40)).contains("25%, about 1:20 left");
    assertThat(left.describe(0.25, 200)).contains("25%");
    assertThat(left.describe(1, 210)).contains("99%");
  }
}
