package dev.reelhouse.cli.project;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that are in effect for a command, and where each is from.
 *
 * @param arguments the command's name and all its arguments, with the date filled in
 * @param options the options of the project file and the command line, as they were given
 * @param overridden the options of the project file that gave way to the command line
 */
public record Invocation(
    List<String> arguments,
    List<Argument> options,
    List<Argument> overridden,
    Optional<ProjectFile> file) {

  /** Takes arguments as they are, with no project file. */
  public static Invocation of(List<String> arguments) {
    return new Invocation(arguments, List.of(), List.of(), Optional.empty());
  }

  /** Returns the line that tells the user which file and which of its keys are used. */
  public Optional<String> summary() {
    String taken = keys(fromFile());
    String rest =
        overridden.isEmpty()
            ? ""
            : " The command line overrides " + keys(overridden.stream()) + ".";
    return file.map(
        used -> "Using " + used + ": " + (taken.isEmpty() ? "no options" : taken) + "." + rest);
  }

  /** Adds to a refusal where the project file sets the options that it mentions. */
  public String located(String refusal) {
    return located(refusal, mentionedIn(refusal));
  }

  String located(String refusal, List<Argument> concerned) {
    if (concerned.isEmpty()) {
      return refusal;
    }
    return concerned.stream()
        .map(given -> "line " + given.line() + " (" + given.key() + ")")
        .distinct()
        .collect(
            Collectors.joining(
                " and ",
                refusal.replaceFirst("\\.$", "") + ". See " + file.orElseThrow() + ", ",
                "."));
  }

  /** Returns the file's options that a message names, or failing that, whose text it quotes. */
  List<Argument> mentionedIn(String message) {
    List<Argument> named = fromFile().filter(given -> has(message, given.subject())).toList();
    return named.isEmpty()
        ? fromFile()
            .filter(given -> !given.value().matches("(?s).{0,2}|[\\d.]+|true|false"))
            .filter(given -> has(message, given.value()))
            .toList()
        : named;
  }

  Stream<Argument> fromFile() {
    return options.stream().filter(given -> given.line() > 0);
  }

  private static boolean has(String message, String word) {
    return Pattern.compile("(?<![\\w/-])" + Pattern.quote(word) + "(?![\\w/-])")
        .matcher(message)
        .find();
  }

  private static String keys(Stream<Argument> arguments) {
    return arguments
        .map(given -> given.subject().substring("--".length()))
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
