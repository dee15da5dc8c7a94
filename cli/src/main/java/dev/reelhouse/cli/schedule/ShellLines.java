package dev.reelhouse.cli.schedule;

import dev.reelhouse.cli.terminal.Secrets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words commands for a scheduler's shell.
 *
 * @param environment the caller's, from which the commands take what points them at the cluster
 */
public record ShellLines(Map<String, String> environment) {
  /** Not the ticket cache, which ends with the caller's login. */
  private static final List<String> RECORDED =
      List.of(
          "JAVA_HOME",
          "HADOOP_CONF_DIR",
          "YARN_CONF_DIR",
          "HIVE_CONF_DIR",
          "KRB5_CONFIG",
          "SPARK_HOME",
          "SPARK_CONF_DIR",
          "SPARK_LOCAL_IP",
          "SPARK_LOCAL_HOSTNAME",
          "REELHOUSE_JAVA_OPTS",
          "REELHOUSE_MONGO_URL",
          "REELHOUSE_REDIS_URL",
          "REELHOUSE_SEARCH_URL");

  public String of(List<String> command) {
    Stream<String> settings =
        RECORDED.stream()
            .filter(environment::containsKey)
            .map(name -> name + "=" + environment.get(name))
            // One that holds a password has to come from the scheduler's own environment.
            .filter(setting -> Secrets.hide(setting).equals(setting));
    return Stream.concat(Stream.concat(Stream.of("env"), settings), command.stream())
        .map(ShellLines::quote)
        .collect(Collectors.joining(" "));
  }

  static String quote(String word) {
    return word.matches("[\\w=/.:,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
