package dev.reelhouse.cli.terminal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps passwords out of messages and the {@code runs} table. */
public final class Secrets {
  private static final String KEY =
      "(?i)((?:password|passwd|pwd|secret|token|access\\.?key)[\\w.]*=)";
  private static final Pattern IN_TEXT = Pattern.compile(KEY + "[^\\s&;']+");
  private static final Pattern TO_THE_END = Pattern.compile(KEY + ".+", Pattern.DOTALL);
  private static final Pattern IN_URL = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]+@");

  private Secrets() {}

  public static String hide(String text) {
    return IN_URL.matcher(IN_TEXT.matcher(text).replaceAll("$1***")).replaceAll("$1***@");
  }

  /** Within one argument, a secret may hold any character. */
  public static String hide(List<String> arguments) {
    return arguments.stream()
        .map(argument -> hide(TO_THE_END.matcher(argument).replaceAll("$1***")))
        .collect(Collectors.joining(" "));
  }
}
