package dev.reelhouse.cli;

import java.util.List;
import java.util.Objects;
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
          GenerateCommand.class,
          FetchCommand.class,
          SandboxCommand.class);

  private final Terminal terminal;

  RootCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Reading a command's annotations takes time, so a call that names one gets only that one. */
  CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    args.length > 0 && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
            .toList();
    CommandLine root = new CommandLine(this);
    (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
    return root;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"reelhouse " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
