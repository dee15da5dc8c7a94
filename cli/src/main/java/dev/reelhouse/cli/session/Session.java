package dev.reelhouse.cli.session;

import dev.reelhouse.cli.option.CommonFlags;
import dev.reelhouse.cli.project.Invocation;
import dev.reelhouse.cli.terminal.Failure;
import dev.reelhouse.cli.terminal.ProgressLine;
import dev.reelhouse.cli.terminal.Secrets;
import dev.reelhouse.cli.terminal.Terminal;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** The resources of one command. Spark and Hadoop are loaded only on first use. */
public final class Session implements AutoCloseable {
  private final Terminal terminal;
  private final CommonFlags flags;
  private final Invocation invocation;
  private final ProgressLine progress;
  private final DataFolder dataFolder;
  private boolean logging;
  private boolean platformChecked;
  private @Nullable Path log;
  private @Nullable ClusterSettings cluster;
  private @Nullable SparkHost spark;
  private @Nullable EarlyExit earlyExit;

  public Session(Terminal terminal, CommonFlags flags, Invocation invocation) {
    this.terminal = terminal;
    this.flags = flags;
    this.invocation = invocation;
    this.progress = new ProgressLine(terminal);
    this.dataFolder =
        new DataFolder(Launch.isYarnDriver() ? Path.of("reelhouse-data") : flags.dataDir);
  }

  public void open(boolean usesSpark) throws IOException {
    if (usesSpark) {
      checkPlatform();
      Platform.current().requireHive();
      dataFolder.create();
      log = Logging.toFile(dataFolder, arguments().get(0));
      logging = true;
    } else {
      Logging.off();
    }
  }

  /** Installs {@link EarlyExit}. For commands that write tables and then exit. */
  public void explainAnEarlyExit() {
    if (!Launch.isSubmitted()) {
      // A driver in another process may commit while it is being stopped.
      earlyExit =
          new EarlyExit(cluster().needsSubmitting() ? () -> true : progress::stop, this::note);
    }
  }

  /** Returns the stream for results, after clearing the progress line. */
  public PrintWriter out() {
    progress.clear();
    return terminal.out();
  }

  /** Prints a remark to standard error, apart from the results. */
  public void note(String text) {
    progress.clear();
    terminal.out().flush();
    terminal.err().println(Wording.printable(text));
  }

  public ProgressLine progress() {
    return progress;
  }

  public Optional<Path> log() {
    return Optional.ofNullable(log);
  }

  public DataFolder dataFolder() {
    return dataFolder;
  }

  public ClusterSettings cluster() {
    if (cluster == null) {
      checkPlatform();
      ClusterSettings settings = readSettings();
      settings.kerberos().logInIfRequired();
      cluster = settings;
    }
    return cluster;
  }

  /** Reads the settings without logging in, and adds their redaction patterns to those in use. */
  public ClusterSettings readSettings() {
    ClusterSettings settings = new ClusterSettings(flags, dataFolder);
    Secrets.alsoHide(settings.sparkSettings(), settings.hadoop());
    return settings;
  }

  /** Logs in whatever Hadoop's settings say, for a server such as HiveServer2 that requires it. */
  public void logInToKerberos() {
    checkPlatform();
    readSettings().kerberos().logIn();
  }

  /** Returns the command's name and the options in effect, with those of the project file. */
  public List<String> arguments() {
    return invocation.arguments();
  }

  /** Adds to a refusal where the project file sets the options that it names. */
  public String located(String refusal) {
    return invocation.located(refusal);
  }

  /** Returns the warehouse, without starting Spark. */
  public Warehouse warehouse() {
    return cluster().warehouse();
  }

  public SparkSession spark() {
    return spark(true);
  }

  /** Starts Spark on first use. Without the metastore, it takes no lock and has no named tables. */
  public SparkSession spark(boolean withMetastore) {
    if (spark == null) {
      spark = SparkHost.start(cluster(), dataFolder, arguments().get(0), progress, withMetastore);
    }
    return spark.session();
  }

  /** Returns the arguments after the command's name, with secrets redacted. */
  public String options() {
    return Secrets.hide(arguments().subList(1, arguments().size()));
  }

  public Run writer(Schema schema) {
    Warehouse warehouse = warehouse();
    return new Run(spark(), warehouse, schema, progress)
        .recordingFailuresAs(error -> Failure.of(error).message());
  }

  /** Reports the failure to the user, and returns the exit status. */
  public int fail(Throwable error) {
    Failure failure = Failure.of(error);
    if (logging) {
      Logging.record(error);
    }
    if (earlyExit == null || !earlyExit.isUnderWay()) {
      String message =
          failure.status() == ExitCode.USAGE ? located(failure.message()) : failure.message();
      note(message + (log == null || failure.explained() ? "" : " The log is " + log));
    }
    return failure.status();
  }

  @Override
  public void close() {
    if (earlyExit != null) {
      earlyExit.close();
    }
    progress.close();
    terminal.out().flush();
    if (spark != null) {
      spark.close();
    }
    dataFolder.close();
  }

  private void checkPlatform() {
    if (!platformChecked) {
      platformChecked = true;
      Platform.current().check().filter(warning -> !Launch.isSubmitted()).ifPresent(this::note);
    }
  }
}
