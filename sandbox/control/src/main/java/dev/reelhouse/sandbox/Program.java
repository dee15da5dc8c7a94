package dev.reelhouse.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A database server that runs on this machine.
 *
 * @param origin where it came from, such as PATH
 */
record Program(Path file, Release release, String origin) {
  /** Empty, with a line to the user, if the file does not run here or is no known server. */
  static Optional<Program> at(Path file, String origin) throws InterruptedException {
    Optional<Program> program =
        Release.ofBanner(banner(file)).map(release -> new Program(file, release, origin));
    if (program.isEmpty()) {
      System.err.println("Passing over " + file + ": it does not answer --version.");
    }
    return program;
  }

  /** Links are not followed, since Redis goes by the name under which it is called. */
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
