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
  private static final List<String> COMMANDS = List.of("hdfs", "yarn", "beeline", "spark-submit");

  void write() throws IOException {
    Files.createDirectories(layout.state().resolve("tmp"));
    StringSubstitutor template = new StringSubstitutor(this::value, "@{", "}", '\\');
    for (String name : CONFIGURATION) {
      write("conf/" + name, template.replace(resource("conf/" + name)));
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
            " ",
            "JAVA_HOME=" + Layout.quote(Layout.javaHome()),
            "SPARK_HOME=" + Layout.quote(layout.sparkHome()),
            "SPARK_SUBMIT_OPTS=-Djava.io.tmpdir=" + layout.state().resolve("tmp"),
            String.join(" ", environment(layout)),
            "exec " + Layout.quote(layout.home().resolve("libexec/spark-submit"))));
  }

  /** What a Spark or Hadoop client needs to find the cluster, and to stay on loopback. */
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
      case "sparkJarsUri" -> layout.sparkHome().resolve("jars").toUri().getRawPath();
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

  /** Replaces in one step, since a running daemon may read the file. */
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
