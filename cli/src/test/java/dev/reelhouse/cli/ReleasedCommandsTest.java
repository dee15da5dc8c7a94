package dev.reelhouse.cli;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.testing.Released;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Commands, their options, and the values that those take, against {@code released/commands.txt}.
 */
class ReleasedCommandsTest {
  @Test
  void noneIsLostOrChanged() throws IOException {
    List<String> offered = new ArrayList<>();
    new RootCommand(Terminal.system())
        .commandLine()
        .getSubcommands()
        .values()
        .forEach(command -> describe(command.getCommandSpec(), offered));

    Released.assertStillOffered("commands.txt", offered);
  }

  private static void describe(CommandSpec command, List<String> lines) {
    // One line for all, so that an option which becomes required is a change.
    String requires = command.name() + " requires ";
    List<String> required =
        command.args().stream()
            .filter(ArgSpec::required)
            .map(ReleasedCommandsTest::name)
            .sorted()
            .toList();
    lines.add(requires + required);
    // A call that gives more than is now required still works.
    Shell.read(Shell.ROOT.resolve("released/commands.txt"))
        .lines()
        .filter(line -> line.startsWith(requires) && required.stream().allMatch(line::contains))
        .forEach(lines::add);
    for (ArgSpec argument : command.args()) {
      String subject = command.name() + " " + name(argument);
      lines.add(
          subject + " takes " + argument.arity() + (argument.isMultiValue() ? ", repeatedly" : ""));
      Object initial = argument.initialValue();
      if (initial != null && !argument.isMultiValue() && !argument.required()) {
        lines.add(subject + " defaults to " + initial.toString().toLowerCase(Locale.ROOT));
      }
      if (argument.completionCandidates() != null) {
        argument
            .completionCandidates()
            .forEach(value -> lines.add(subject + " accepts " + value.toLowerCase(Locale.ROOT)));
      }
      if (argument instanceof OptionSpec option) {
        Arrays.stream(option.names())
            .skip(1)
            .forEach(alias -> lines.add(subject + " is also " + alias));
        if (option.negatable()) {
          lines.add(subject + " can be negated");
        }
      }
    }
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.names()[0]
        : "argument " + ((PositionalParamSpec) argument).index().min();
  }
}
