package dev.reelhouse.cli.project;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lays the command line over the project file, or a command's section over the top of the file. */
final class Precedence {
  /** The options that stand for each other, so that giving one replaces the others. */
  private static final List<Set<String>> ALTERNATIVES =
      List.of(
          Set.of("--input", "--from-table", "--query"),
          Set.of("--input", "--from-jdbc"),
          Set.of("--sql-dir", "--no-sql-dir"),
          Set.of("--master", "--conf spark.master"),
          Set.of("--deploy-mode", "--conf spark.submit.deployMode"));

  private static final Set<String> EXPORT_TARGETS = Set.of("--output", "--jdbc-url");

  private Precedence() {}

  /** Returns the lower arguments that the higher do not override, and then the higher. */
  static List<Argument> merge(String command, List<Argument> lower, List<Argument> higher) {
    return Stream.concat(kept(command, lower, higher).stream(), higher.stream()).toList();
  }

  static List<Argument> kept(String command, List<Argument> lower, List<Argument> higher) {
    return lower.stream()
        .filter(low -> higher.stream().noneMatch(high -> overrides(command, high, low)))
        .toList();
  }

  private static boolean overrides(String command, Argument high, Argument low) {
    List<String> both = List.of(high.subject(), low.subject());
    return high.subject().equals(low.subject())
        || ALTERNATIVES.stream().anyMatch(group -> group.containsAll(both))
        || (command.equals("export") && EXPORT_TARGETS.containsAll(both))
        // Only YARN has a cluster mode.
        || (high.is("--master") && !high.value().equals("yarn") && low.is("--deploy-mode"));
  }
}
