package dev.reelhouse.cli.harness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Programs from conda-forge. Each is installed on first use, and removed with the JVM. */
public final class Conda {
  private static final Map<List<String>, Path> INSTALLED = new HashMap<>();

  private Conda() {}

  /** Gives the folder of the environment. The words are those of {@code micromamba create}. */
  public static synchronized Path install(String... words) {
    return INSTALLED.computeIfAbsent(List.of(words), Conda::create);
  }

  public static Path javaHome(int version) {
    Path prefix = install("openjdk=" + version);
    return version == 8 ? prefix : prefix.resolve("lib/jvm");
  }

  private static Path create(List<String> words) {
    Shell shell = Shell.temporary("conda");
    Path prefix = shell.folder().resolve("env");
    shell
        .sh(
            "micromamba create --quiet --yes --channel conda-forge --prefix "
                + prefix
                + " "
                + String.join(" ", words))
        .ok();
    return prefix;
  }
}
