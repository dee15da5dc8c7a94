package dev.reelhouse.cli.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.compat.SparkRelease;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource({"17, 3.5.1.7.3.1-cdp, 2.12", "21, 4.0.0, 2.13", "17, 4.1.2, 2.13", "25, 4.3.0, 2.13"})
  void saysNothingOfASupportedOne(int java, String spark, String scala) {
    assertThat(platform(java, spark, scala).check()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"17, 3.5.6, 2.13", "17, 4.2.0, 2.13", "19, 4.0.1, 2.13", "17, 4.10.0, 2.13"})
  void warnsOfOneThatMayWork(int java, String spark, String scala) {
    assertThat(platform(java, spark, scala).check().orElseThrow())
        .hasLineCount(1)
        .contains(spark, "untested", "Reelhouse supports");
  }

  @ParameterizedTest
  @CsvSource({
    "17, 3.4.4, 2.12",
    "17, 2.4.8, 2.11",
    "25, 4.1.2, 2.13",
    "21, 5.0.0, 2.13",
    "17, (unknown), 2.13"
  })
  void refusesOneThatCannot(int java, String spark, String scala) {
    assertThatThrownBy(platform(java, spark, scala)::check)
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(spark, "Reelhouse supports");
  }

  private static Platform platform(int java, String spark, String scala) {
    return new Platform(java, new SparkRelease(spark, scala, true));
  }
}
