package dev.reelhouse.cli.project;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Parses and checks arguments on trial, without running a command.
 *
 * @param parser makes a new parser for the given arguments; with none, it has every command
 * @param validator returns the message with which a parsed command refuses its options
 */
public record Commands(
    Function<String[], CommandLine> parser, Function<Object, Optional<String>> validator) {

  Map<String, CommandLine> all() {
    return parser.apply(new String[0]).getSubcommands();
  }

  /**
   * Parses a command's name and arguments. Returns nothing if they ask for help or are wrong,
   * except that required options may be missing.
   */
  Optional<ParseResult> parse(List<String> arguments) {
    CommandLine root = parser.apply(arguments.toArray(String[]::new));
    return arguments.stream()
        .findFirst()
        .map(root.getSubcommands()::get)
        .map(command -> parse(command, arguments.subList(1, arguments.size())))
        .filter(parsed -> !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested())
        .filter(parsed -> error(parsed).isEmpty());
  }

  static ParseResult parse(CommandLine command, List<String> options) {
    command.getCommandSpec().parser().collectErrors(true);
    String[] words =
        Stream.concat(Stream.of(command.getCommandName()), options.stream()).toArray(String[]::new);
    return command.getParent().parseArgs(words).subcommand();
  }

  static Optional<String> error(ParseResult parsed) {
    return parsed.errors().stream()
        .filter(error -> !isAboutRequired(error))
        .map(Exception::getMessage)
        .findFirst();
  }

  /** Returns why the command's own checks refuse the arguments, if they parse and it does. */
  Optional<String> refusal(List<String> arguments) {
    return parse(arguments)
        .filter(parsed -> parsed.errors().isEmpty())
        .flatMap(parsed -> validator.apply(parsed.commandSpec().userObject()));
  }

  private static boolean isAboutRequired(Exception error) {
    return error instanceof MissingParameterException missing
        && missing.getMissing().stream().allMatch(argument -> argument.required());
  }
}
