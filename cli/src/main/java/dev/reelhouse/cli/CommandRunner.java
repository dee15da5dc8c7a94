package dev.reelhouse.cli;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.project.Commands;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.project.Resolver;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.submit.DriverArguments;
import dev.reelhouse.cli.submit.DriverChannel;
import dev.reelhouse.cli.terminal.Failure;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and ends the process with its status. */
final class CommandRunner {
  private CommandRunner() {}

  static void run(String[] given) throws IOException {
    String[] args =
        Launch.isSubmitted() && Launch.isYarnDriver() ? DriverArguments.decode(given) : given;
    Terminal terminal = Terminal.system();
    String channel = System.getProperty(Launch.CHANNEL_SETTING);
    int status =
        channel == null
            ? execute(terminal, args)
            : DriverChannel.send(channel, terminal, copied -> execute(copied, args));
    terminal.out().flush();
    if (!Launch.isYarnDriver()) {
      System.exit(status);
    }
    // YARN takes a return as success and an exception as failure, but any exit as a crash.
    if (status != 0) {
      throw new IllegalStateException("Reelhouse ended with status " + status);
    }
  }

  static int execute(Terminal terminal, String... args) {
    Invocation invocation;
    try {
      // A submitted driver's arguments already have the project file's options.
      invocation =
          Launch.isSubmitted() ? Invocation.of(List.of(args)) : resolve(terminal, List.of(args));
    } catch (RefusedException e) {
      terminal.err().println(Wording.printable(Failure.of(e).message()));
      return CommandLine.ExitCode.USAGE;
    }
    return new RootCommand(terminal, invocation)
        .commandLine(args)
        .setParameterExceptionHandler(CommandRunner::wrongCall)
        .execute(invocation.arguments().toArray(String[]::new));
  }

  static Invocation resolve(Terminal terminal, List<String> args) {
    Commands commands =
        new Commands(
            new RootCommand(terminal)::commandLine, command -> ((BaseCommand) command).refusal());
    return Resolver.resolve(commands, args);
  }

  private static int wrongCall(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    command.getErr().println(Secrets.hide(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return CommandLine.ExitCode.USAGE;
  }
}
