package dev.reelhouse.cli.project;

import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Combines a command line with the project file, and refuses what is wrong in the file. */
public final class Resolver {
  private final Commands commands;
  private final List<String> words;
  private final List<Argument> typed;
  private final Optional<ProjectFile> file;
  private final List<Argument> offered;

  private Resolver(Commands commands, List<String> words, ParseResult parsed) {
    this.commands = commands;
    this.words = words;
    this.typed = parsed.matchedOptionsSet().stream().flatMap(Resolver::values).toList();
    this.file = file(parsed);
    this.offered =
        file.map(found -> new FileOptions(found, commands.all()).of(words.get(0)))
            .orElse(List.of());
  }

  /** Leaves a command line that is wrong or asks for help as it is, for the parser to answer. */
  public static Invocation resolve(Commands commands, List<String> words) {
    return commands
        .parse(words)
        .map(parsed -> new Resolver(commands, words, parsed).resolve())
        .orElse(Invocation.of(words));
  }

  private Invocation resolve() {
    List<Argument> taken = Precedence.kept(words.get(0), offered, typed);
    Invocation given = combined(taken);
    Invocation all = dated(given);
    // A trial must not read the pipe that the command itself is to read.
    boolean skipTrial = taken.isEmpty() || typed.stream().anyMatch(Resolver::isPipe);
    Optional<String> refusal = skipTrial ? Optional.empty() : commands.refusal(all.arguments());
    if (refusal.isEmpty()) {
      return all;
    }
    Optional<Invocation> eased =
        fileAloneIsAccepted() ? withoutConflicts(all, refusal.get()) : Optional.empty();
    return eased.orElseThrow(
        () -> new RefusedException(all.located(refusal.get(), causes(all, refusal.get()))));
  }

  private static boolean isPipe(Argument given) {
    File named = new File(given.value());
    return named.exists() && !named.isFile() && !named.isDirectory();
  }

  private boolean fileAloneIsAccepted() {
    List<String> alone =
        Stream.concat(Stream.of(words.get(0)), offered.stream().map(Argument::word)).toList();
    return commands.parse(alone).filter(parsed -> parsed.errors().isEmpty()).isPresent()
        && commands.refusal(alone).isEmpty();
  }

  /**
   * Drops the file's options that the command refuses beside those of the command line, such as a
   * {@code rank} beside {@code --model popularity}. Returns nothing if that does not help.
   */
  private Optional<Invocation> withoutConflicts(Invocation refused, String refusal) {
    // A refusal names the option at fault first, and others as advice.
    for (Argument suspect : inOrderOfMention(refused, refusal)) {
      Invocation rest = without(refused, suspect);
      Optional<String> next = commands.refusal(rest.arguments());
      Optional<Invocation> eased =
          next.isEmpty() ? Optional.of(rest) : withoutConflicts(rest, next.get());
      if (eased.isPresent()) {
        return eased;
      }
    }
    return Optional.empty();
  }

  private static List<Argument> inOrderOfMention(Invocation invocation, String message) {
    return invocation.mentionedIn(message).stream()
        .sorted(Comparator.comparing(given -> message.indexOf(given.name())))
        .limit(2)
        .toList();
  }

  /** Returns the file's options that a refusal mentions, or else those without which it changes. */
  private List<Argument> causes(Invocation refused, String refusal) {
    List<Argument> mentioned = refused.mentionedIn(refusal);
    return mentioned.isEmpty() && typed.stream().noneMatch(given -> refusal.contains(given.name()))
        ? refused
            .fromFile()
            .filter(
                given ->
                    !commands
                        .refusal(without(refused, given).arguments())
                        .equals(Optional.of(refusal)))
            .toList()
        : mentioned;
  }

  private Invocation without(Invocation invocation, Argument dropped) {
    Invocation rest =
        combined(
            invocation
                .fromFile()
                .filter(given -> !given.subject().equals(dropped.subject()))
                .toList());
    return DatedInput.isIn(rest.options()) ? dated(rest) : rest;
  }

  /** Puts options of the file between the command's name and the rest of the command line. */
  private Invocation combined(List<Argument> taken) {
    List<String> arguments = new ArrayList<>(words);
    arguments.addAll(1, taken.stream().map(Argument::word).toList());
    return new Invocation(
        arguments,
        Stream.concat(taken.stream(), typed.stream()).toList(),
        offered.stream().filter(given -> !taken.contains(given)).toList(),
        file);
  }

  private Invocation dated(Invocation given) {
    try {
      List<String> filled = DatedInput.fill(given.arguments(), given.options());
      return new Invocation(filled, given.options(), given.overridden(), file);
    } catch (RefusedException e) {
      throw new RefusedException(given.located(String.valueOf(e.getMessage())), e);
    }
  }

  private static Optional<ProjectFile> file(ParseResult parsed) {
    Optional<Path> named = Optional.ofNullable(parsed.matchedOptionValue("--config", null));
    if (!parsed.matchedOptionValue("--no-config", false)) {
      return named.map(ProjectFile::new).or(ProjectFile::find);
    }
    if (named.isPresent()) {
      throw new RefusedException("Cannot use --config with --no-config. Give one of them.");
    }
    return Optional.empty();
  }

  private static Stream<Argument> values(OptionSpec option) {
    List<String> values =
        option.typeInfo().isBoolean()
            ? List.of(String.valueOf(option.<Object>getValue()))
            : option.originalStringValues();
    return values.stream().map(value -> new Argument(option, value, 0, false));
  }
}
