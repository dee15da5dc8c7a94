package dev.reelhouse.cli.project;

import dev.reelhouse.cli.option.CommonFlags;
import dev.reelhouse.cli.project.Setting.Shape;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Checks all keys of a project file against the commands' options, and picks one command's. */
final class FileOptions {
  /** The options that concern one call. From a file, they would apply to every call. */
  private static final Set<String> ONE_OFF =
      Set.of("config", "no-config", "help", "version", "date", "dry-run", "to");

  /** These have no section, since {@code run} and its steps have to use the same options. */
  private static final Set<String> STEPS = Set.of("run", "load", "build", "train");

  private static final CommandSpec COMMON = CommandSpec.forAnnotatedObject(new CommonFlags());

  private final ProjectFile file;
  private final Map<String, CommandLine> commands;

  FileOptions(ProjectFile file, Map<String, CommandLine> commands) {
    this.file = file;
    this.commands = commands;
  }

  /** Returns what a command takes from the top of the file, and over that from its own section. */
  List<Argument> of(String command) {
    List<Argument> top = new ArrayList<>();
    List<Argument> own = new ArrayList<>();
    for (Setting setting : file.settings()) {
      String key = setting.key();
      if (!commands.containsKey(key) || !setting.isMapOrNothing()) {
        top.addAll(arguments(setting, commands.keySet(), true, command));
      } else if (STEPS.contains(key)) {
        throw file.refusal(
            setting.line(),
            key
                + " has no section. Put its options at the top, where run and its steps share them.");
      } else {
        setting.parts().forEach(part -> own.addAll(arguments(part, Set.of(key), false, command)));
      }
    }
    return Precedence.merge(command, top, own);
  }

  /**
   * Whether a command takes an option from the file. {@code forget} never learns from it whom to
   * erase. The {@code output}, {@code seed} and {@code ratings} at the top are not those of the
   * commands that write data sets or schedules.
   */
  private static boolean takes(String command, OptionSpec option, boolean atTop) {
    String name = option.longestName();
    boolean common = COMMON.findOption(name) != null;
    return !ONE_OFF.contains(name.substring("--".length()))
        && switch (command) {
          case "forget" -> common;
          case "generate", "fetch" -> common || !atTop;
          case "schedule" -> !atTop || !name.equals("--output");
          default -> true;
        };
  }

  /**
   * Checks a setting against the commands that it may be for, and returns its arguments if {@code
   * command} is one of them. A value that suits only some, as with {@code format}, is for those.
   */
  private List<Argument> arguments(
      Setting setting, Collection<String> candidates, boolean atTop, String command) {
    List<RefusedException> refusals = new ArrayList<>();
    List<String> ownFirst =
        candidates.stream().sorted(Comparator.comparing(name -> !name.equals(command))).toList();
    for (String name : ownFirst) {
      CommandLine candidate = commands.get(name);
      OptionSpec option = candidate == null ? null : option(candidate, setting.option());
      if (candidate != null && option != null && takes(name, option, atTop)) {
        try {
          List<Argument> arguments = convert(setting, option, atTop);
          arguments.forEach(argument -> check(argument, candidate));
          return name.equals(command) ? arguments : List.of();
        } catch (RefusedException e) {
          refusals.add(e);
        }
      }
    }
    throw refusals.isEmpty()
        ? file.refusal(setting.line(), whyNoneTakes(setting, candidates, atTop))
        : refusals.get(0);
  }

  private List<Argument> convert(Setting setting, OptionSpec option, boolean atTop) {
    boolean pairs = option.paramLabel().contains("=");
    boolean fits =
        switch (setting.shape()) {
          case NOTHING -> false;
          case TEXT -> true;
          case LIST -> pairs || option.isMultiValue();
          case MAP -> pairs;
        };
    for (Setting value : fits ? setting.values() : List.of(setting)) {
      if (value.shape() != Shape.TEXT) {
        throw file.refusal(value.line(), setting.key() + " needs " + expected(option) + ".");
      }
    }
    if (option.isMultiValue()) {
      return setting.values().stream()
          .map(value -> new Argument(option, value.typed(), value.line(), atTop))
          .map(argument -> argument.relativeTo(file.folder()))
          .toList();
    }
    String text = setting.values().stream().map(Setting::typed).collect(Collectors.joining(","));
    if (option.typeInfo().isBoolean()) {
      text = text.toLowerCase(Locale.ROOT);
      if (!text.matches("true|false")) {
        throw file.refusal(setting.line(), setting.key() + " needs true or false.");
      }
    }
    return List.of(new Argument(option, text, setting.line(), atTop).relativeTo(file.folder()));
  }

  private static String expected(OptionSpec option) {
    if (option.typeInfo().isBoolean()) {
      return "true or false";
    }
    if (option.paramLabel().contains("=")) {
      return "a map with one value for each key";
    }
    return (option.isMultiValue() ? "a value or a list of values" : "one value")
        + ". Put text that begins with a bracket, a brace or # in quotes";
  }

  private void check(Argument argument, CommandLine command) {
    if (argument.holdsASecret()) {
      throw file.refusal(argument.line(), noSecret(argument.key()));
    }
    String error = Commands.error(Commands.parse(command, List.of(argument.word()))).orElse("");
    if (!error.isEmpty()) {
      String reason = error.replaceFirst("^Invalid value for option '.*?'.*?: ", "");
      throw file.refusal(argument.line(), argument.key() + " has a wrong value: " + reason + ".");
    }
  }

  private String whyNoneTakes(Setting setting, Collection<String> candidates, boolean atTop) {
    String key = Wording.shorten(setting.key());
    List<String> knowing = candidates.stream().filter(name -> keys(name).contains(key)).toList();
    if (ONE_OFF.contains(key) || knowing.equals(List.of("forget"))) {
      return key + " is for a single call. Give it on the command line.";
    }
    if (!knowing.isEmpty()) {
      return "%s is an option of %s. Put it in the section `%2$s:`."
          .formatted(key, knowing.stream().filter(n -> !n.equals("forget")).findFirst().orElse(""));
    }
    String nearest =
        Stream.concat(
                candidates.stream().flatMap(name -> keys(name).stream()),
                setting.isMapOrNothing() && atTop ? candidates.stream() : Stream.empty())
            .min(Comparator.comparing(name -> distance(key, name)))
            .orElseThrow();
    // A misspelt password-file is no secret.
    if (Secrets.areIn(key + "=x") && distance(key, nearest) > 2) {
      return noSecret(key);
    }
    return "%s the option %s. The nearest name is %s."
        .formatted(
            atTop ? "no command has" : String.join("", candidates) + " does not have",
            key,
            nearest);
  }

  private static String noSecret(String key) {
    return key + " holds a secret, and a project file may hold none. " + Argument.WHERE_SECRETS_GO;
  }

  private static int distance(String key, String name) {
    return LevenshteinDistance.getDefaultInstance().apply(key.toLowerCase(Locale.ROOT), name);
  }

  private List<String> keys(String command) {
    return Stream.ofNullable(commands.get(command))
        .flatMap(known -> known.getCommandSpec().options().stream())
        .map(option -> option.longestName().substring("--".length()))
        .toList();
  }

  private static @Nullable OptionSpec option(CommandLine command, String name) {
    return command.getCommandSpec().optionsMap().get(name);
  }
}
