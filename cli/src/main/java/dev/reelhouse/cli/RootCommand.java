package dev.reelhouse.cli;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.batch.BuildCommand;
import dev.reelhouse.cli.command.batch.CompareCommand;
import dev.reelhouse.cli.command.batch.ExportCommand;
import dev.reelhouse.cli.command.batch.ForgetCommand;
import dev.reelhouse.cli.command.batch.LoadCommand;
import dev.reelhouse.cli.command.batch.ReportCommand;
import dev.reelhouse.cli.command.batch.RollbackCommand;
import dev.reelhouse.cli.command.batch.RunCommand;
import dev.reelhouse.cli.command.batch.ScheduleCommand;
import dev.reelhouse.cli.command.batch.TrainCommand;
import dev.reelhouse.cli.command.data.FetchCommand;
import dev.reelhouse.cli.command.data.GenerateCommand;
import dev.reelhouse.cli.command.online.PublishCommand;
import dev.reelhouse.cli.command.online.SandboxCommand;
import dev.reelhouse.cli.command.online.ServeCommand;
import dev.reelhouse.cli.command.online.StreamCommand;
import dev.reelhouse.cli.command.query.PredictCommand;
import dev.reelhouse.cli.command.query.RecommendCommand;
import dev.reelhouse.cli.command.query.SimilarCommand;
import dev.reelhouse.cli.command.query.SqlCommand;
import dev.reelhouse.cli.command.query.StatusCommand;
import dev.reelhouse.cli.project.DatedInput;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.terminal.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

@Command(
    name = "reelhouse",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = RootCommand.Version.class,
    description = "Turns MovieLens-style files into a Hive warehouse and evaluated recommenders.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  reelhouse run",
      "  reelhouse run --input ml-latest-small.zip",
      "  reelhouse recommend --user 1",
      "  reelhouse load --help"
    })
final class RootCommand implements BaseCommand.Root {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          LoadCommand.class,
          BuildCommand.class,
          TrainCommand.class,
          CompareCommand.class,
          PredictCommand.class,
          RecommendCommand.class,
          SimilarCommand.class,
          SqlCommand.class,
          ReportCommand.class,
          ExportCommand.class,
          ScheduleCommand.class,
          PublishCommand.class,
          ServeCommand.class,
          StreamCommand.class,
          StatusCommand.class,
          RollbackCommand.class,
          ForgetCommand.class,
          GenerateCommand.class,
          FetchCommand.class,
          SandboxCommand.class);

  private final Terminal terminal;
  private final Invocation invocation;

  RootCommand(Terminal terminal) {
    this(terminal, Invocation.of(List.of()));
  }

  RootCommand(Terminal terminal, Invocation invocation) {
    this.terminal = terminal;
    this.invocation = invocation;
  }

  /**
   * Builds the parser. If the first argument names a command, only that one is registered, because
   * reading the annotations of all commands slows the start.
   */
  CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    args.length > 0 && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
            .toList();
    CommandLine root = new CommandLine(this);
    (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
    Stream.of("run", "load")
        .flatMap(name -> Stream.ofNullable(root.getSubcommands().get(name)))
        .forEach(command -> command.getCommandSpec().addOption(DatedInput.option()));
    return root.setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100);
  }

  @Override
  public Invocation invocation() {
    return invocation;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = RootCommand.class.getPackage().getImplementationVersion();
      return new String[] {"reelhouse " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
