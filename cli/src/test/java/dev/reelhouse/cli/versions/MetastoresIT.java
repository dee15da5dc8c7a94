package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hive 2.3 is the sandbox's, on which the other tests run. */
@Thorough
class MetastoresIT {
  private static final Map<String, Metastore> SERVERS = new HashMap<>();

  @BeforeAll
  static void start() throws IOException {
    for (String version : List.of("3.1", "4.0")) {
      SERVERS.put(version, new Metastore(version));
    }
  }

  @AfterAll
  static void stop() {
    SERVERS.values().forEach(Metastore::close);
  }

  @ParameterizedTest
  @CsvSource({
    "3.1, V3_5, 3.1.3", "3.1, V4_0, 3.1.3", "3.1, V4_1,", "3.1, V4_3,",
    "4.0, V3_5, 3.1.3", "4.0, V4_0, 4.0.1", "4.0, V4_1, 4.0.1", "4.0, V4_3, 4.0.1"
  })
  void tablesAreMadeSwitchedAndRead(String version, Spark spark, String client) throws IOException {
    Metastore metastore = SERVERS.get(version);
    Shell shell = spark.in(metastore.shell(client));
    String database = spark.name().toLowerCase(Locale.ROOT);
    String options = " --database " + database;
    shell.sh("reelhouse run --input " + SmallJob.input() + SmallJob.ALS + options).quietly();
    SmallJob.assertSameResults(
        PublishedRows.in(metastore.folder("external/" + database + ".db")), SmallJob.ALS);
    shell.sh("reelhouse build --train-ratio 0.5" + options).quietly();
    assertThat(shell.sh("reelhouse sql 'SELECT count(*) FROM trainingData'" + options).quietly())
        .contains("10000");
    assertThat(shell.sh("reelhouse status" + options).quietly()).contains("/external/", "10000");
  }

  @ParameterizedTest
  @CsvSource({"3.1,", "4.0, 4.0.1"})
  void aDatabaseStaysWhereItWasMade(String version, String client) throws IOException {
    Metastore metastore = SERVERS.get(version);
    Shell shell = metastore.shell(client);
    Path place = metastore.folder("team/films");
    shell
        .sh(
            "reelhouse sql --database default \"CREATE DATABASE films LOCATION 'file:"
                + place
                + "'\"")
        .ok();
    shell.sh("reelhouse load --database films --input " + SmallJob.input()).quietly();
    assertThat(PublishedRows.in(place).rows("ratings")).hasSize(20_000);
    shell.sh("reelhouse load --force --database films --input " + SmallJob.input()).quietly();
    assertThat(shell.sh("reelhouse status --database films").quietly())
        .contains("team/films", "20000");
  }

  @Test
  void aClientThatIsTooOldIsToldWhatToSet() throws IOException {
    Shell.Result load =
        SERVERS
            .get("4.0")
            .shell(null)
            .sh("reelhouse load --database old --input " + SmallJob.input());
    assertThat(load.status()).isNotZero();
    assertThat(load.err()).contains("spark.sql.hive.metastore.version").doesNotContain("\tat ");
  }
}
