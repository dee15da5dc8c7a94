package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import org.junit.jupiter.api.Test;

/** {@code run} with no input. */
@Thorough
class SampleRunIT {
  private final Shell shell = Shell.in("sample ");

  @Test
  void isRecordedAsSyntheticAndMayBeReplacedByTheNext() {
    assertThat(shell.run("reelhouse", "run").ok()).contains("60,000", "This data is synthetic");
    assertThat(PublishedRows.local(shell).rows("runs"))
        .map(run -> run.get("synthetic"))
        .containsExactly("true");

    assertThat(shell.run("reelhouse", "run").ok()).contains("Skipped load", "Skipped train");
  }
}
