package dev.reelhouse.cli.project;

import dev.reelhouse.cli.terminal.Secrets;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One value of an option, and where it was given.
 *
 * @param value "true" or "false" for a flag
 * @param line its line in the project file, or 0 if it is from the command line
 * @param shared whether it is at the top of the project file, where other commands find it too
 */
public record Argument(OptionSpec option, String value, int line, boolean shared) {
  public static final String WHERE_SECRETS_GO =
      "For a password, use --password-file. Put a secret setting in spark-defaults.conf, or in a Hadoop credential provider.";

  public String name() {
    return option.longestName();
  }

  public boolean is(String... names) {
    return List.of(names).contains(name());
  }

  /** Returns the argument as it is typed on a command line. */
  public String word() {
    return option.typeInfo().isBoolean() && value.equals("true") ? name() : name() + "=" + value;
  }

  /** Makes the value absolute if it is a local path. */
  public Argument relativeTo(Path folder) {
    boolean path =
        option.auxiliaryTypes()[0] == Path.class || option.paramLabel().matches("PATH|FILE|DIR");
    return path ? new Argument(option, ProjectFile.resolve(folder, value), line, shared) : this;
  }

  /** Two options hold names from the user's data, where {@code password_reset=1} is no secret. */
  public boolean holdsASecret() {
    return !is("--eligible", "--event-kinds") && Secrets.areIn(value);
  }

  String key() {
    return name().substring("--".length());
  }

  /** Returns what this sets: the option, or one key of an option such as {@code --conf}. */
  String subject() {
    return option.typeInfo().isMap() ? name() + " " + value.split("=", 2)[0] : name();
  }
}
