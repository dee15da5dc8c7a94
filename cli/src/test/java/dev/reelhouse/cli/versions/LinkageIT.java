package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A method that another Spark lacks is found here, even on a path that no other test takes. */
class LinkageIT {
  @Test
  void everythingIsInSpark35() throws IOException {
    assertThat(missing(Shell.ROOT.resolve("compatibility/spark-3.5/target"), "3.5_2.12")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"V3_5, 3.5_2.12", "V4_0, 4.0_2.13", "V4_1, 4.1_2.13", "V4_3, 4.3_2.13"})
  @Thorough
  void everythingIsInEachDistribution(Spark spark, String connector) throws IOException {
    assertThat(missing(spark.home(), connector)).isEmpty();
  }

  private static Set<String> missing(Path sparkHome, String connector) throws IOException {
    Path stream = Shell.ROOT.resolve("online/realtime/target");
    List<Path> own =
        List.of(
            Shell.ROOT.resolve("cli/target/reelhouse-job.jar"),
            stream.resolve("reelhouse-stream.jar"));
    Set<String> missing =
        Linkage.missing(sparkHome, own, Linkage.jarsIn(stream.resolve("spark-" + connector)));
    // The stream does not search, so its jar leaves that client out.
    missing.removeIf(use -> use.startsWith("dev/reelhouse/online/store/search/"));
    return missing;
  }
}
