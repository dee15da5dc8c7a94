package dev.reelhouse.warehouse.retention;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RetentionTest {
  private static final Instant START = Instant.ofEpochSecond(1_000_000);

  private final Retention threeRuns =
      Retention.DEFAULT
          .keeping(Duration.ofDays(1))
          .with(run("a", 0), List.of("t/a", "shared/a"))
          .with(run("b", 10), List.of("t/b", "shared/a"))
          .with(run("c", 20), List.of("t/c"))
          .replacedAllBut(Set.of("t/c"), day(20));

  @Test
  void aRunExpiresByTheEndOfTheNextAndTakesOnlyItsOwnFolders() {
    assertThat(threeRuns.at(day(11), Set.of()).runs()).hasSize(3);

    Retention later = threeRuns.at(day(99), Set.of());

    assertThat(later.runs()).map(KeptRun::runId).containsExactly("b", "c");
    assertThat(later.folders()).containsOnlyKeys("t/b", "t/c", "shared/a");
  }

  @Test
  void aFolderOutlastsItsRunWhileItMayBeReadOrIsNeeded() {
    assertThat(threeRuns.at(day(20).plusSeconds(3600), Set.of()).folders()).containsKey("t/a");
    assertThat(threeRuns.at(day(20).plusSeconds(3601), Set.of()).folders())
        .doesNotContainKey("t/a");
    assertThat(threeRuns.at(day(99), Set.of("t/a")).folders()).containsKey("t/a");
    assertThat(threeRuns.inUse(List.of("t/a")).at(day(99), Set.of()).folders()).containsKey("t/a");
  }

  private static KeptRun run(String id, int day) {
    return new KeptRun(id, "load", day(day).getEpochSecond(), 0, 0);
  }

  private static Instant day(int day) {
    return START.plus(Duration.ofDays(day));
  }
}
