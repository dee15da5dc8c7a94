package dev.reelhouse.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;

/**
 * A command's arguments on their way to a driver in a container. YARN's script would run what is in
 * backquotes, and replace what is in double braces.
 */
public final class DriverArguments {
  private DriverArguments() {}

  static List<String> encode(List<String> arguments) {
    return arguments.stream().map(word -> URLEncoder.encode(word, UTF_8)).toList();
  }

  public static String[] decode(String[] arguments) {
    return Stream.of(arguments).map(word -> URLDecoder.decode(word, UTF_8)).toArray(String[]::new);
  }
}
