package dev.reelhouse.cli.option;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command. */
public final class CommonFlags {
  /** Where the driver runs, as in {@code spark-submit}. */
  public enum DeployMode {
    CLIENT,
    CLUSTER
  }

  @Option(
      names = "--config",
      order = 88,
      paramLabel = "FILE",
      description =
          "The project file: YAML whose keys are the names of options, such as `rank: 20`. The"
              + " command line overrides it. Default: ./reelhouse.yaml, if there is one")
  public @Nullable Path config;

  @Option(names = "--no-config", order = 89, description = "Read no project file.")
  public boolean noConfig;

  @Option(
      names = "--data-dir",
      order = 90,
      paramLabel = "DIR",
      description =
          "The folder for logs, reports, temporary files and the sandbox, and for the"
              + " warehouse if there is no cluster. Default: ./reelhouse-data")
  public Path dataDir = Path.of("reelhouse-data");

  @Option(
      names = "--database",
      order = 91,
      paramLabel = "NAME",
      description = "The Hive database that holds the tables. Default: ${DEFAULT-VALUE}")
  public String database = "movielens";

  @Option(
      names = "--master",
      order = 92,
      paramLabel = "URL",
      description =
          "Spark's master: yarn, local[N] or a spark:// URL. Under spark-submit, the master"
              + " given there wins. Default: local[*]")
  public @Nullable String master;

  @Option(
      names = "--deploy-mode",
      order = 93,
      paramLabel = "MODE",
      description =
          "Where Spark's driver runs: client (this machine) or cluster (on YARN). Default:"
              + " client")
  public @Nullable DeployMode deployMode;

  @Option(
      names = "--conf",
      order = 94,
      paramLabel = "KEY=VALUE",
      description = "A Spark setting. May be repeated.")
  public Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--principal",
      order = 95,
      paramLabel = "NAME",
      description =
          "The Kerberos principal to log in as. Needs --keytab. Default: the owner of the"
              + " ticket from kinit")
  public @Nullable String principal;

  @Option(
      names = "--keytab",
      order = 96,
      paramLabel = "FILE",
      description =
          "The Kerberos keytab of --principal. Use one for streams and scheduled jobs, which"
              + " outlast a ticket.")
  public @Nullable Path keytab;
}
