package dev.reelhouse.cli.schedule;

import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.terminal.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Builds the shell lines that a scheduler runs.
 *
 * @param environment the caller's environment, from which the lines copy the variables that locate
 *     Java, the cluster and the site
 */
public record ShellLines(Map<String, String> environment) {
  private static final String JAVA_OPTIONS = "REELHOUSE_JAVA_OPTS";

  /** The variables to copy. KRB5CCNAME is left out, as a ticket ends with the caller's login. */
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
          JAVA_OPTIONS,
          "REELHOUSE_MONGO_URL",
          "REELHOUSE_REDIS_URL",
          "REELHOUSE_SEARCH_URL");

  /** Returns the variables that hold a secret, which the scheduler itself has to set. */
  public List<String> withheld() {
    return Stream.concat(
            RECORDED.stream().filter(this::holdsASecret), Stream.of(PasswordFlag.VARIABLE))
        .filter(environment::containsKey)
        .toList();
  }

  /**
   * Returns the shell line for a command. If the Java options hold a secret, the line fails unless
   * the scheduler sets them, since the command could not detect that they are missing.
   */
  public String of(List<String> command) {
    List<String> words = new ArrayList<>(List.of("env"));
    RECORDED.stream()
        .filter(name -> environment.containsKey(name) && !holdsASecret(name))
        .forEach(name -> words.add(quote(name + "=" + environment.get(name))));
    if (holdsASecret(JAVA_OPTIONS)) {
      words.add(
          "\"%1$s=${%1$s:?has to be set in the environment of the scheduler}\""
              .formatted(JAVA_OPTIONS));
    }
    command.forEach(word -> words.add(quote(word)));
    return String.join(" ", words);
  }

  private boolean holdsASecret(String variable) {
    return Secrets.areIn(environment.getOrDefault(variable, ""));
  }

  static String quote(String word) {
    return word.matches("[\\w=/.:,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
