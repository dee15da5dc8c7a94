package dev.reelhouse.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailureTest {
  @Test
  void failuresAreOneLineWithTheRightStatus() {
    assertThat(Failure.of(new IllegalStateException("task", new RefusedException("Cannot load"))))
        .isEqualTo(new Failure("Cannot load", 2, true));
    assertThat(Failure.of(new IOException("odd\n\tat Somewhere")))
        .isEqualTo(new Failure("Cannot go on: odd.", 1, false));
    assertThat(Failure.of(new IllegalStateException(new OutOfMemoryError())).message())
        .contains("-Xmx");
    assertThat(
            Failure.of(new IOException("[PATH_NOT_FOUND] Path does not exist: file:/{a}/runs"))
                .message())
        .contains("brace");
    assertThat(
            Failure.of(new IOException("[PATH_NOT_FOUND] Path does not exist: file:/a/runs"))
                .message())
        .doesNotContain("brace");
  }

  @Test
  void secretsAreHidden() {
    assertThat(Secrets.hide(List.of("--conf", "fs.s3a.secret.key=a b&c", "x://me:pw@host/")))
        .isEqualTo("--conf fs.s3a.secret.key=*** x://me:***@host/");
  }
}
