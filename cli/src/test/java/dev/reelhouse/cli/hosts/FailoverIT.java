package dev.reelhouse.cli.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Two NameNodes with a quorum journal. The test does what the failover controllers would. */
@Thorough
class FailoverIT {
  private static final String JOURNAL = "qjournal://master:8485;worker1:8485;worker2:8485/films";

  @Test
  void aLoadOutlivesTheActiveNameNode() throws IOException, InterruptedException {
    try (Hosts hosts = new Hosts()) {
      configure(hosts);
      hosts
          .on(
              "master",
              """
          conf/copy-to-workers
          for host in master worker1 worker2; do ssh $host hdfs --daemon start journalnode; done
          hdfs namenode -format -nonInteractive
          hdfs --daemon start namenode
          ssh worker1 'hdfs namenode -bootstrapStandby -nonInteractive && hdfs --daemon start namenode'
          for host in worker1 worker2; do ssh $host hdfs --daemon start datanode; done
          """)
          .ok();
      Hosts.eventually(() -> hosts.on("master", "hdfs haadmin -transitionToActive first").ok());
      hosts.awaitDataNodes(2);
      hosts.startMetastore();
      hosts.on("master", "hdfs dfs -put " + SmallJob.input() + " /small").ok();

      String here = " --master 'local[2]' --conf spark.sql.shuffle.partitions=4";
      Shell.Running load =
          hosts
              .start("master", "reelhouse load --input hdfs:///small" + here)
              .reach("Writing the base tables");
      hosts.on("master", "kill -9 $(cat hadoop/namenode.pid)").ok();
      assertThat(load.err()).doesNotContain("Publishing");
      hosts.on("master", "hdfs haadmin -transitionToActive --forceactive second").ok();
      assertThat(load.await().quietly()).contains("20,000 loaded");

      hosts.on("master", "reelhouse build" + here + "; reelhouse train" + SmallJob.ALS + here).ok();
      SmallJob.assertSameResults(hosts.published("movielens"), SmallJob.ALS);
    }
  }

  private static void configure(Hosts hosts) throws IOException {
    set(hosts.file("master", "conf/core-site.xml"), Map.of("fs.defaultFS", "hdfs://films"));
    set(
        hosts.file("master", "conf/hdfs-site.xml"),
        Map.of(
            "dfs.nameservices", "films",
            "dfs.ha.namenodes.films", "first,second",
            "dfs.namenode.rpc-address.films.first", "master:8020",
            "dfs.namenode.rpc-address.films.second", "worker1:8020",
            "dfs.namenode.http-address.films.first", "master:9870",
            "dfs.namenode.http-address.films.second", "worker1:9870",
            "dfs.namenode.shared.edits.dir", JOURNAL,
            "dfs.journalnode.edits.dir", "/var/lib/hadoop/journal",
            "dfs.client.failover.proxy.provider.films",
                "org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider"));
  }

  private static void set(Path file, Map<String, String> settings) throws IOException {
    StringBuilder more = new StringBuilder();
    settings.forEach(
        (name, value) ->
            more.append(
                "<property><name>%s</name><value>%s</value></property>".formatted(name, value)));
    Files.writeString(
        file, Files.readString(file).replace("</configuration>", more + "</configuration>"));
  }
}
