package dev.reelhouse.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The executable of a database server.
 *
 * @param origin where it came from, such as PATH
 */
record Program(Path file, Release release, String origin) {
  /** Identifies a server by its version output. Prints a note and returns empty if that fails. */
  static Optional<Program> at(Path file, String origin) throws InterruptedException {
    Optional<Program> program =
        Release.ofBanner(banner(file)).map(release -> new Program(file, release, origin));
    if (program.isEmpty()) {
      System.err.println("Passing over " + file + ": it does not answer --version.");
    }
    return program;
  }

  /** Finds a command on PATH. Links are not resolved, since Redis acts on its program name. */
  static Optional<Path> onPath(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  @Override
  public String toString() {
    return release + " from " + origin;
  }

  private static String banner(Path file) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(file.toString(), "--version")
              .redirectInput(new File("/dev/null"))
              .redirectErrorStream(true)
              .start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.waitFor() == 0 ? text : "";
    } catch (IOException doesNotRun) {
      return "";
    }
  }
}
