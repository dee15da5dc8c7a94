package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.etl.read.Lakehouse;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar for Delta and Iceberg as it is built, with its libraries renamed, beside each Spark. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LakehouseIT {
  private static final String SPARK_35 = Shell.ROOT + "/compatibility/spark-3.5/target/jars/*";
  private static final String OWN_SPARK = Shell.ROOT + "/cli/target/spark/jars/*";

  @Test
  void aCheckoutFindsItsOwn() {
    assertCopied(copy(OWN_SPARK, "-Dreelhouse.home=" + Shell.ROOT));
  }

  /** Runs last, since the launcher first waits for its class archives. */
  @Order(Integer.MAX_VALUE)
  @ParameterizedTest
  @ValueSource(strings = {"delta-rs/history", "pyiceberg/history"})
  void aLoadTakesTheRowsThatAreLeft(String table) {
    Path input = new Path(Shell.ROOT + "/lakehouse/src/test/tables", table);

    assertThat(
            Shell.in("lakehouse load")
                .run("reelhouse", "load", "--dry-run", "--input", input, "--map", "movieId=day")
                .ok())
        .contains("ratings: 3 read = 3 loaded");
  }

  @Test
  void servesSpark35FromTheClassPath() {
    String jar = Shell.ROOT + "/lakehouse/target/reelhouse-lakehouse.jar";

    assertCopied(copy(jar + ":" + SPARK_35, Shell.QUICK_JIT));
  }

  @Test
  void theJobJarAloneSaysWhatItLacks() {
    assertThat(copy(OWN_SPARK, Shell.QUICK_JIT).err())
        .contains("need reelhouse-lakehouse.jar. Give that to spark-submit with --jars");
  }

  private static void assertCopied(Shell.Result result) {
    assertThat(result.ok().lines())
        .contains("delta-rs/history 3", "delta-spark/mapped 2", "pyiceberg/history 3");
  }

  private static Shell.Result copy(String classPath, String option) {
    String own =
        "%1$s/cli/target/reelhouse-job.jar:%1$s/cli/target/test-classes".formatted(Shell.ROOT);
    return Shell.in("lakehouse")
        .run(
            System.getProperty("java.home") + "/bin/java",
            "@" + Shell.ROOT + "/conf/jvm.options",
            option,
            "-cp",
            classPath + ":" + own,
            Driver.class.getName(),
            Shell.ROOT.resolve("lakehouse/src/test/tables"));
  }

  /** Prints how many rows Spark finds in the copy of each table. */
  static final class Driver {
    private static final List<String> TABLES =
        List.of("delta-rs/history", "delta-spark/mapped", "pyiceberg/history");

    private Driver() {}

    public static void main(String[] arguments) throws IOException {
      for (String name : TABLES) {
        String format = name.startsWith("delta") ? "Delta" : "Iceberg";
        Lakehouse.copy(
            format, name, new Path(arguments[0], name), new Path(name), new Configuration());
      }
      try (SparkSession spark =
          SparkSession.builder()
              .master("local")
              .config("spark.ui.enabled", "false")
              .config("spark.driver.host", "127.0.0.1")
              .getOrCreate()) {
        for (String name : TABLES) {
          System.out.println(name + " " + spark.read().parquet(name).collectAsList().size());
        }
      }
    }
  }
}
