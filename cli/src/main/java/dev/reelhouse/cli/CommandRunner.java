package dev.reelhouse.cli;

import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.submit.DriverArguments;
import dev.reelhouse.cli.submit.DriverChannel;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.cli.terminal.Terminal;
import java.io.IOException;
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
    return new RootCommand(terminal)
        .commandLine(args)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler(CommandRunner::wrongCall)
        .execute(args);
  }

  private static int wrongCall(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    command.getErr().println(Secrets.hide(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return CommandLine.ExitCode.USAGE;
  }
}
