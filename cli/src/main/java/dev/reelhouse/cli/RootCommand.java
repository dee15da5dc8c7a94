package dev.reelhouse.cli;

import java.util.Objects;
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
    },
    subcommands = {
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
      StatusCommand.class,
      RollbackCommand.class,
      GenerateCommand.class,
      FetchCommand.class,
      SandboxCommand.class,
    })
final class RootCommand {
  private final Terminal terminal;

  RootCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  Terminal terminal() {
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
