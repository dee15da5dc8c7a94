package dev.reelhouse.cli.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Manual;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The life of a cluster that is run by the steps of docs/clusters.md. */
@Thorough
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SeveralHostsIT {
  private static final String LIGHT =
      " --conf spark.driver.extraJavaOptions=%1$s --conf spark.executor.extraJavaOptions=%1$s --conf spark.sql.shuffle.partitions=4 "
          .formatted(Shell.QUICK_JIT);
  private static final String RUN = "reelhouse run --input small" + SmallJob.ALS + LIGHT;

  private static Hosts hosts;

  @BeforeAll
  static void start() throws IOException {
    hosts = new Hosts();
    master(Manual.commands("clusters.md", "Start a cluster of your own"));
    hosts.awaitDataNodes(2);
    hosts.startMetastore();
    master("cp -r " + SmallJob.input() + " small");
  }

  @AfterAll
  static void stop() {
    if (hosts != null) {
      hosts.close();
    }
  }

  @Test
  @Order(1)
  void theMainJobRunsOnTheWorkers() {
    assertThat(master(RUN + "--deploy-mode cluster")).contains("predictions by als");
    SmallJob.assertSameResults(hosts.published("movielens"), SmallJob.ALS);
    assertThat(master("hdfs fsck /user/hive")).containsPattern("Average block replication:\\s+2.0");
    assertThat(hosts.on("worker1", "ls").ok()).contains("conf").doesNotContain("small");
  }

  @Test
  @Order(2)
  void mapReduceAndTheSecondaryNameNodeWork() {
    String jars = "$HADOOP_HOME/share/hadoop";
    assertThat(
            master(
                "hdfs dfs -put small/tags.csv /tags; java -cp \"conf:%1$s/common/*:%1$s/common/lib/*:%1$s/mapreduce/*:%2$s/cli/target/test-classes\" %3$s /tags /copied"
                    .formatted(jars, Shell.ROOT, CopyByMapReduce.class.getName())))
        .containsPattern("job_\\d+_\\d+ SUCCEEDED");
    // Left alone, it would wait an hour.
    master(
        "</dev/tcp/master/9868; hdfs --daemon stop secondarynamenode; hdfs secondarynamenode -checkpoint force");
    assertThat(master("ls hadoop/secondary/current")).containsPattern("fsimage_0*[1-9]");
  }

  @Test
  @Order(3)
  void aWorkerIsAdded() throws IOException {
    hosts.add("worker3");
    master(Manual.commands("clusters.md", "Add a worker"));
    hosts.awaitDataNodes(3);
    Hosts.eventually(() -> assertThat(master("yarn node -list")).contains("worker3"));
  }

  @Test
  @Order(4)
  void anErasureCodedFolderHoldsAWarehouseAndItsLock() throws InterruptedException {
    String folder = "/user/hive/warehouse/coded.db";
    master(
        "hdfs dfs -mkdir -p %1$s; hdfs ec -enablePolicy -policy XOR-2-1-1024k; hdfs ec -setPolicy -path %1$s -policy XOR-2-1-1024k"
            .formatted(folder));
    String here = " --master 'local[2]' --database coded";
    Shell.Running run = hosts.start("master", RUN + here).reach("Writing the base tables");
    assertThat(hosts.on("master", "reelhouse rollback" + here).err())
        .containsIgnoringCase("waiting");
    run.await().ok();
    SmallJob.assertSameResults(hosts.published("coded"), SmallJob.ALS);
    assertThat(master("hdfs dfs -ls -e -R " + folder + "/ratings"))
        .containsPattern("XOR-2-1-1024k.*parquet");
    master("hdfs dfs -rm -r " + folder);
  }

  @Test
  @Order(5)
  void aWorkerIsRetired() {
    master(Manual.commands("clusters.md", "Retire a worker"));
    hosts.kill("worker1");
    assertThat(master("yarn node -list")).contains("worker2", "worker3").doesNotContain("worker1");
    SmallJob.assertSameResults(hosts.published("movielens"), SmallJob.ALS);
  }

  @Test
  @Order(6)
  void theMainJobRunsOnAStandaloneMaster() {
    String spark = "export SPARK_HOME=" + Spark.V3_5.home() + "; ";
    String daemon =
        spark + "echo $$ >spark.pid; exec $SPARK_HOME/bin/spark-class org.apache.spark.deploy.";
    hosts.start("master", daemon + "master.Master --host master");
    Hosts.eventually(() -> master("</dev/tcp/master/7077"));
    for (String worker : List.of("worker2", "worker3")) {
      hosts.start(
          worker,
          daemon + "worker.Worker --cores 6 --memory 8g --work-dir spark spark://master:7077");
      Hosts.eventually(() -> master("</dev/tcp/" + worker + "/8081"));
    }
    master(spark + RUN + "--database standalone --master spark://master:7077");
    SmallJob.assertSameResults(hosts.published("standalone"), SmallJob.ALS);
    for (String worker : List.of("worker2", "worker3")) {
      assertThat(hosts.on(worker, "ls spark; kill $(cat spark.pid)").ok()).startsWith("app-");
    }
  }

  @Test
  @Order(7)
  void aWorkerThatDiesDuringTrainingChangesNothing() throws InterruptedException {
    String training = " --model als --rank 4 --iterations 40 --lambda 0.1 --blocks 4 ";
    Shell.Running train =
        hosts.start("master", "reelhouse train" + training + LIGHT).reach("Evaluating als");
    hosts.on("worker3", "grep -lsa 'CoarseGrainedExecutor[B]ackend' /proc/[0-9]*/cmdline").ok();
    assertThat(train.err()).doesNotContain("Writing factors");
    hosts.kill("worker3");
    train.await().ok();
    SmallJob.assertSameResults(hosts.published("movielens"), training);
  }

  private static String master(String lines) {
    return hosts.on("master", lines).ok();
  }
}
