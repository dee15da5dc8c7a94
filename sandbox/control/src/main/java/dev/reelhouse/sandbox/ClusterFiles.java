package dev.reelhouse.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.text.StringSubstitutor;

/** Writes the cluster's configuration, and the commands that point at it. */
record ClusterFiles(Layout layout, Ports ports) {
  private static final List<String> CONFIGURATION =
      List.of(
          "core-site.xml",
          "hdfs-site.xml",
          "yarn-site.xml",
          "capacity-scheduler.xml",
          "hive-site.xml",
          "spark-defaults.conf");
  private static final List<String> SECURED =
      List.of("core-site.xml", "hdfs-site.xml", "yarn-site.xml", "hive-site.xml");
  private static final String END = "</configuration>";
  private static final List<String> COMMANDS = List.of("hdfs", "yarn", "beeline", "spark-submit");

  void write() throws IOException {
    Files.createDirectories(layout.state().resolve("tmp"));
    Realm realm = new Realm(layout);
    StringSubstitutor template = new StringSubstitutor(this::value, "@{", "}", '\\');
    for (String name : CONFIGURATION) {
      String text = resource("conf/" + name);
      if (realm.isOn() && SECURED.contains(name)) {
        text = text.replace(END, "\n" + resource("kerberos/" + name + ".part") + END);
      }
      write("conf/" + name, template.replace(text));
    }
    if (realm.isOn()) {
      write("kerberos/krb5.conf", template.replace(resource("kerberos/krb5.conf")));
    }
    // Link to Spark from a plain path: Spark reads the jars' path as a URI, without decoding it.
    Path spark = layout.state().resolve("spark");
    if (!Files.isSymbolicLink(spark) || !Files.readSymbolicLink(spark).equals(layout.sparkHome())) {
      Files.deleteIfExists(spark);
      Files.createSymbolicLink(spark, layout.sparkHome());
    }
    for (String name : COMMANDS) {
      write("bin/" + name, resource("bin/" + name));
    }
    script("hadoop-java", "exec " + Layout.quoteAll(layout.java("hadoop")));
    // Beeline keeps its history in the home folder.
    script(
        "hive-java",
        "exec " + Layout.quoteAll(layout.java("hive")) + " -Duser.home=" + layout.state());
    script(
        "spark-submit",
        String.join(
            "\n",
            "export JAVA_HOME=${JAVA_HOME:-" + Layout.quote(Layout.javaHome()) + "}",
            "export " + String.join(" ", environment(layout)),
            "submit=$SPARK_HOME/bin/spark-submit",
            "[[ -f $submit ]] || submit="
                + Layout.quote(layout.home().resolve("libexec/spark-submit")),
            "exec \"$submit\""));
  }

  /** Returns the variables that point a Spark or Hadoop client at the cluster, on loopback. */
  static List<String> environment(Layout layout) {
    return List.of(
        "HADOOP_CONF_DIR=" + Layout.quote(layout.conf()),
        "SPARK_CONF_DIR=" + Layout.quote(layout.conf()),
        "SPARK_LOCAL_IP=127.0.0.1",
        "SPARK_LOCAL_HOSTNAME=localhost");
  }

  private String value(String key) {
    return switch (key) {
      case "state" -> layout.state().toString();
      case "realm" -> Realm.NAME;
      case "user" -> Realm.user();
      case "memoryMb" -> Long.toString(Math.max(8192, memoryBytes() >> 20));
      default -> Integer.toString(ports.get(key.substring("port.".length())));
    };
  }

  private static long memoryBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  private void script(String name, String command) throws IOException {
    write("libexec/" + name, "#!/usr/bin/env bash\n" + command + " \"$@\"\n");
  }

  /** Writes a file atomically, since a running daemon may read it. */
  private void write(String name, String text) throws IOException {
    Path file = layout.state().resolve(name);
    Files.createDirectories(file.getParent());
    Path draft = Files.writeString(layout.state().resolve("tmp/draft"), text);
    if (text.startsWith("#!") && !draft.toFile().setExecutable(true)) {
      throw new IOException("Cannot make " + file + " executable");
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = ClusterFiles.class.getResourceAsStream("/cluster/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
