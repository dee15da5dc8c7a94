package dev.reelhouse.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.terminal.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A Flow 2.0 project. Each job runs a script of its own, since Azkaban would split and expand the
 * user's text if it stood in the flow.
 *
 * @param environment the caller's, from which the jobs take what points them at the cluster
 */
public record AzkabanProject(Map<String, String> environment) {
  private static final String FLOW =
      """
      config:
        retries: 2
        retry.backoff: 120000

      nodes:
      """;
  private static final String JOB =
      """
        - name: %1$s
          type: command
          dependsOn: [%2$s]
          config:
            command: bash %1$s.sh
      """;

  /** The steps up to train form a chain, and those after it depend on train alone. */
  public void write(Map<String, List<String>> steps, Path file) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      add(zip, "reelhouse.project", "azkaban-flow-version: 2.0\n");
      StringBuilder flow = new StringBuilder(FLOW);
      String before = "";
      for (Map.Entry<String, List<String>> step : steps.entrySet()) {
        flow.append(JOB.formatted(step.getKey(), before));
        add(
            zip,
            step.getKey() + ".sh",
            "#!/usr/bin/env bash\nexec " + line(step.getValue()) + "\n");
        before = before.equals("train") ? before : step.getKey();
      }
      add(zip, "reelhouse.flow", flow.toString());
    }
  }

  /** To cron, a bare % ends the command. */
  public String cronLine(List<List<String>> commands) {
    String line = commands.stream().map(this::line).collect(Collectors.joining(" && "));
    return "0 2 * * * " + line.replace("%", "\\%");
  }

  private String line(List<String> command) {
    Stream<String> settings =
        Stream.of(
                "JAVA_HOME",
                "HADOOP_CONF_DIR",
                "HIVE_CONF_DIR",
                "SPARK_HOME",
                "SPARK_CONF_DIR",
                "SPARK_LOCAL_IP",
                "SPARK_LOCAL_HOSTNAME",
                "REELHOUSE_JAVA_OPTS",
                "REELHOUSE_MONGO_URL",
                "REELHOUSE_REDIS_URL",
                "REELHOUSE_SEARCH_URL")
            .filter(environment::containsKey)
            .map(name -> name + "=" + environment.get(name))
            // One that holds a password has to come from the scheduler's own environment.
            .filter(setting -> Secrets.hide(setting).equals(setting));
    return Stream.concat(Stream.concat(Stream.of("env"), settings), command.stream())
        .map(word -> word.matches("[\\w=/.:,-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static void add(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(UTF_8));
  }
}
