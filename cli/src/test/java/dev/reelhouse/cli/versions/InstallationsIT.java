package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java, Spark and Hadoop as administrators install them. */
@Thorough
@Execution(ExecutionMode.SAME_THREAD)
class InstallationsIT {
  @ParameterizedTest
  @CsvSource({"V3_5, 21", "V4_0, 21", "V4_1, 21", "V4_3, 21", "V4_3, 25"})
  void everyModelGivesTheSameResultsWithNoWarning(Spark spark, int java) {
    Shell shell = spark.in(Shell.in("java")).after("export JAVA_HOME=" + Conda.javaHome(java));
    shell.sh("reelhouse run --input " + SmallJob.input()).quietly();
    SmallJob.assertSameResults(PublishedRows.local(shell), "");
    for (String command :
        List.of("status", "recommend --user 1", "report", "export --output sheets")) {
      assertThat(shell.sh("reelhouse " + command).quietly()).isNotEmpty();
    }
  }

  @Test
  void anEmbeddedWarehouseGoesFromSparkToSpark() {
    Shell shell = Shell.in("sparks");
    shell.sh("reelhouse load --input " + SmallJob.input()).quietly();
    Spark.V3_5.in(shell).sh("reelhouse build").quietly();
    Spark.V4_0.in(shell).sh("reelhouse build --train-ratio 0.5").quietly();
    Spark.V4_1.in(shell).sh("reelhouse rollback").quietly();
    Spark.V3_5.in(shell).sh("reelhouse train" + SmallJob.ALS).quietly();
    assertThat(shell.sh("reelhouse sql 'SELECT count(*) FROM trainingData'").quietly())
        .contains("12000");
    SmallJob.assertSameResults(PublishedRows.local(shell), SmallJob.ALS);
  }

  @Test
  void othersAreToldWhatIsSupported() {
    Shell shell = Shell.in("unsupported");
    Shell old = Spark.V3_5.in(shell).after("export JAVA_HOME=" + Conda.javaHome(8));
    assertThat(old.sh("reelhouse run").failure()).contains("Java 8", "supports Java 17");
    assertThat(
            old.run(
                    Spark.V3_5.home() + "/bin/spark-submit",
                    Shell.ROOT + "/cli/target/reelhouse-job.jar",
                    "run")
                .err())
        .contains("Java 8", "supports Java 17")
        .doesNotContain("\tat ");
    assertThat(
            Spark.V4_0.in(shell).sh("JAVA_HOME=" + Conda.javaHome(25) + " reelhouse run").failure())
        .contains("Spark 4.0.1", "supports Spark 3.5");
    assertThat(shell.folder()).isEmptyDirectory();
  }

  @Test
  void sparkWithoutHadoopTakesItFromSparkEnv() throws IOException {
    Shell cluster = SharedSandbox.shell();
    Path home = Shell.temporary("spark").folder();
    Shell shell = cluster.after("export SPARK_HOME=" + home + "; unset SPARK_CONF_DIR");
    shell
        .sh(
            "cd $SPARK_HOME && mkdir jars conf && cp -r %1$s/bin . && ln -s %1$s/jars/* jars && rm jars/hadoop-*"
                    .formatted(Spark.V3_5.home())
                + " && cp $HADOOP_CONF_DIR/spark-defaults.conf conf")
        .ok();
    assertThat(shell.sh("reelhouse status").failure()).contains("SPARK_DIST_CLASSPATH");

    Files.createSymbolicLink(
        home.resolve("hadoop"), Shell.ROOT.resolve("sandbox/hadoop/target/lib"));
    Files.createSymbolicLink(
        home.resolve("mapreduce"), Shell.ROOT.resolve("compatibility/mapreduce/target/jars"));
    Files.writeString(
        home.resolve("conf/spark-env.sh"),
        "SPARK_DIST_CLASSPATH=$(echo '%1$s/hadoop/*:%1$s/mapreduce/*')\n".formatted(home));
    OnYarn.LAUNCHER_CLUSTER.run(
        shell, "run --database hadoop_free --input " + SmallJob.input() + SmallJob.ALS);
    SmallJob.assertSameResults(PublishedRows.onHdfs("hadoop_free"), SmallJob.ALS);
    assertThat(shell.sh("reelhouse recommend --user 1 --database hadoop_free").quietly())
        .hasLineCount(11);
  }

  @Test
  void yarnConfDirAloneFindsTheCluster() {
    Shell shell =
        SharedSandbox.shell()
            .after("export YARN_CONF_DIR=$HADOOP_CONF_DIR; unset HADOOP_CONF_DIR")
            .after(
                "export SPARK_CONF_DIR=$PWD/spark-conf; mkdir -p spark-conf; cp $YARN_CONF_DIR/spark-defaults.conf spark-conf");
    OnYarn.LAUNCHER_CLUSTER.run(
        shell, "run --database yarn_conf --input " + SmallJob.input() + SmallJob.ALS);
    SmallJob.assertSameResults(PublishedRows.onHdfs("yarn_conf"), SmallJob.ALS);
    assertThat(shell.sh("reelhouse status --database yarn_conf").quietly())
        .contains("hdfs://", "20000");
  }

  @Test
  void aCloneInAPathWithASpaceRunsHereAndOnItsSandbox() {
    Shell outside = Shell.temporary("clone");
    outside.run("git", "clone", "--quiet", Shell.ROOT.toUri(), "my projects/reel house").ok();
    Shell clone = outside.after("cd 'my projects/reel house'; PATH=$PWD/bin:$PATH");
    String run = "run --input " + SmallJob.input() + SmallJob.ALS;
    clone.sh("reelhouse " + run).ok();
    SmallJob.assertSameResults(
        PublishedRows.in(
            outside
                .folder()
                .resolve("my projects/reel house/reelhouse-data/warehouse/movielens.db")),
        SmallJob.ALS);

    String data = " --data-dir " + outside.folder().resolve("data");
    try {
      clone.sh("reelhouse sandbox up" + data).ok();
      assertThat(
              OnYarn.LAUNCHER_CLUSTER.run(
                  clone.after(clone.sh("reelhouse sandbox env" + data).ok()), run))
          .contains("predictions by als");
    } finally {
      clone.sh("reelhouse sandbox down" + data).ok();
    }
  }
}
