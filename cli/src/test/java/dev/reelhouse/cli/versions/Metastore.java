package dev.reelhouse.cli.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** A real metastore of Hive 3.1 or 4.0 on loopback, whose warehouse folders are on this machine. */
final class Metastore implements AutoCloseable {
  private final Shell plain;
  private final Shell.Running server;

  /** As in Hive 4's distributions, only the server knows of the external folder. */
  Metastore(String version) throws IOException {
    plain = Shell.temporary("metastore");
    int port = Sockets.freePort();
    Map<String, Object> settings = new HashMap<>();
    settings.put("hive.metastore.uris", "thrift://127.0.0.1:" + port);
    settings.put("hive.metastore.warehouse.dir", "file:" + folder("managed"));
    write(settings, "client");
    settings.put("hive.metastore.warehouse.external.dir", "file:" + folder("external"));
    settings.put("metastore.thrift.port", port);
    settings.put("metastore.thrift.bind.host", "127.0.0.1");
    settings.put("hive.metastore.schema.verification", false);
    settings.put("datanucleus.schema.autoCreateAll", true);
    settings.put("hive.metastore.event.db.notification.api.auth", false);
    write(settings, "server");
    Path target = Shell.ROOT.resolve("compatibility/hive-" + version + "/target");
    server =
        plain.start(
            "java",
            "@" + Shell.ROOT.resolve("conf/jvm.options"),
            Shell.QUICK_JIT,
            "-Xmx512m",
            "-cp",
            "server:" + target + "/*:" + target + "/jars/*",
            version.equals("3.1")
                ? "dev.reelhouse.compatibility.hive3.LoopbackMetastore3"
                : "org.apache.hadoop.hive.metastore.HiveMetaStore");
    Sockets.awaitListening(server, port);
    assertThat(Sockets.listeningIn(List.of(server.process().toHandle())))
        .allMatch(Sockets::isLoopback);
  }

  Path folder(String name) {
    return plain.folder().resolve(name);
  }

  /** With the client of that version, or with Spark's own if it is null. */
  Shell shell(String client) throws IOException {
    String settings = "";
    if (client != null) {
      Path jars = folder("hive-" + client);
      if (!Files.exists(jars)) {
        Files.createSymbolicLink(
            jars,
            Shell.ROOT.resolve("compatibility/hive-" + client.substring(0, 3) + "/target/jars"));
      }
      settings =
          """
          spark.sql.hive.metastore.version    %s
          spark.sql.hive.metastore.jars       path
          spark.sql.hive.metastore.jars.path  file://%s/*.jar
          """
              .formatted(client, jars);
    }
    Files.writeString(folder("client/spark-defaults.conf"), settings);
    return plain.after("export HADOOP_CONF_DIR=$PWD/client SPARK_CONF_DIR=$PWD/client");
  }

  @Override
  public void close() {
    server.process().destroy();
    server.await();
  }

  private void write(Map<String, Object> settings, String side) throws IOException {
    Configuration site = new Configuration(false);
    settings.forEach((key, value) -> site.set(key, value.toString()));
    try (Writer out =
        Files.newBufferedWriter(Files.createDirectory(folder(side)).resolve("hive-site.xml"))) {
      site.writeXml(out);
    }
  }
}
