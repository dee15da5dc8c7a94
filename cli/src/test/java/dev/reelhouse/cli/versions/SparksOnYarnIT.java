package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Under each Spark, each command is submitted both ways and runs in both deploy modes. */
@Thorough
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Execution(ExecutionMode.SAME_THREAD)
class SparksOnYarnIT {
  private static Shell cluster;

  @BeforeAll
  static void putTheInput() {
    cluster = SharedSandbox.shell();
    cluster.sh("hdfs dfs -put " + SmallJob.input() + " /sparks").ok();
  }

  @ParameterizedTest
  @EnumSource
  @Order(1)
  void runGivesTheSameResults(Spark spark) {
    for (OnYarn way : ways(spark, 0)) {
      assertThat(
              way.run(
                  spark.in(cluster),
                  "run --force --input hdfs:///sparks --database " + spark + SmallJob.ALS))
          .contains("12,000 training and 8,000 test rows");
      SmallJob.assertSameResults(PublishedRows.onHdfs(spark.name()), SmallJob.ALS);
    }
  }

  @ParameterizedTest
  @EnumSource
  @Order(2)
  void sqlReadsWhatEachSparkWrote(Spark spark) {
    String all =
        Stream.of(Spark.values())
            .map(writer -> "SELECT * FROM " + writer + ".ratings")
            .collect(Collectors.joining(" UNION ALL "));
    String query =
        "SELECT count(*), count(DISTINCT userId, movieId, rating, timestamp) FROM (" + all + ")";
    for (OnYarn way : ways(spark, 1)) {
      assertThat(
              way.run(
                  spark.in(cluster), "sql --format csv --database " + spark + " '" + query + "'"))
          .contains("\n80000,20000\n");
    }
  }

  @Test
  @Order(2)
  void argumentsReachADriverInAContainerAsText() {
    String text = "`pwd` $(pwd) {{PWD}} <LOG_DIR> 100% é+";
    assertThat(OnYarn.LAUNCHER_CLUSTER.run(cluster, "sql 'SELECT \"" + text + "\" AS text'"))
        .contains(text);
  }

  @ParameterizedTest
  @EnumSource
  @Order(3)
  void rollbackUndoesAnotherSparksRun(Spark spark) {
    String database = Spark.values()[(spark.ordinal() + 1) % Spark.values().length].name();
    for (OnYarn way : ways(spark, 1)) {
      List<?> before = PublishedRows.onHdfs(database).snapshot().files("ratings");
      assertThat(way.run(spark.in(cluster), "rollback --database " + database)).contains("ratings");
      PublishedRows after = PublishedRows.onHdfs(database);
      assertThat(after.snapshot().files("ratings")).isNotEqualTo(before);
      assertThat(after.rows("ratings")).hasSize(20_000);
    }
  }

  @Test
  @Order(4)
  void theManualsPipelineFitsAlike() throws IOException {
    Path folder = Files.createDirectory(cluster.folder().resolve("pipeline"));
    Path source = Manual.writeJavaExamples(folder).get("FitPipeline");
    Files.writeString(source, Files.readString(source).replace("movielens.", Spark.V3_5 + "."));
    Set<String> errors = new HashSet<>();
    for (Spark spark : Spark.values()) {
      Shell shell = spark.in(cluster).after("cd pipeline");
      shell
          .sh(
              "javac -proc:none -cp \"$REELHOUSE_JOB_JAR:"
                  + spark.home()
                  + "/jars/*\" FitPipeline.java && jar --create --file fit.jar FitPipeline.class")
          .ok();
      for (OnYarn way : List.of(OnYarn.SUBMIT_CLIENT, OnYarn.SUBMIT_CLUSTER)) {
        Shell.Result fit =
            shell.sh(
                "spark-submit"
                    + way.options()
                    + "--jars \"$REELHOUSE_JOB_JAR\" --class FitPipeline fit.jar");
        String printed = way.driversOutput(shell, fit);
        assertThat(printed).contains("recommendations");
        errors.add(printed.replaceFirst("(?s).*(RMSE \\S+).*", "$1"));
      }
    }
    assertThat(errors).singleElement().asString().startsWith("RMSE 0.9");
  }

  private static List<OnYarn> ways(Spark spark, int turn) {
    OnYarn first = OnYarn.values()[(spark.ordinal() + turn) % 2];
    return List.of(first, first.opposite());
  }
}
