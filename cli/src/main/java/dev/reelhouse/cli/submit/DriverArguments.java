package dev.reelhouse.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Passes a command's arguments to a driver in a YARN container. They go in a file, since YARN shows
 * a container's command in its logs, and its shell would execute text in backquotes.
 */
public final class DriverArguments {
  private static final String FILE = "arguments";

  private DriverArguments() {}

  /** Writes the arguments to a file, and returns its name for spark-submit to pass instead. */
  static List<String> encode(JobFolder folder, List<String> arguments) throws IOException {
    folder.write(
        FILE,
        arguments.stream()
            .map(word -> URLEncoder.encode(word, UTF_8) + "\n")
            .collect(Collectors.joining()));
    return List.of(FILE);
  }

  public static String[] decode(String[] given) throws IOException {
    return JobFolder.readInDriver(given[0])
        .lines()
        .map(word -> URLDecoder.decode(word, UTF_8))
        .toArray(String[]::new);
  }
}
