package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrongCallIT {
  private final Shell shell = Shell.in("wrong call");

  @ParameterizedTest
  @CsvSource({
    "biuld, reelhouse build",
    "run --train-ratio 1, --train-ratio 1",
    "run --rank 0, --rank 0",
    "run --input nowhere, nowhere",
    "build --split sideways, sideways",
    "build --deploy-mode cluster, --master yarn",
    "build --master yarn, no Hive metastore",
    "build --keep 7, --keep",
    "rollback --to yesterday, status --versions",
    "status --database a;b, database name",
    "recommend --user 1, none is published"
  })
  void isRefusedBeforeSparkStarts(String call, String advice) {
    Shell.Result result =
        shell.run(Stream.concat(Stream.of("reelhouse"), Stream.of(call.split(" "))).toArray());

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(advice).doesNotContain("\tat ", "Starting Spark");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void helpAndVersionWriteNothing() {
    assertThat(shell.run("reelhouse", "run", "--help").ok()).contains("Examples:", "--data-dir");
    assertThat(shell.run("reelhouse", "--version").ok()).matches("reelhouse \\d+\\.\\d+\\.\\d+\n");
    assertThat(shell.folder()).isEmptyDirectory();
  }
}
