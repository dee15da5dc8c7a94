package dev.reelhouse.cli.submit;

import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.ProgressLine;
import dev.reelhouse.cli.terminal.ReportedFailure;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ExitCode;

/** Runs the command on a cluster through {@code spark-submit}, and shows it as if it ran here. */
public final class Submission {
  private static final Pattern APPLICATION_ID = Pattern.compile("application_\\d+_\\d+");

  /** Finds the cause of a failure in spark-submit's output, skipping YARN's waiting messages. */
  private static final Pattern REASON =
      Pattern.compile(
          "(?m)^(?:Exception in thread \"main\" \\S+|Error:|\\s+diagnostics:) "
              + "(?!N/A|AM container is launched|\\[\\w{3} )(.+)");

  private final Session session;
  private final ClusterSettings cluster;
  private final Path output;
  private boolean service;
  private volatile boolean driverHasEnded;
  private boolean released;
  private @Nullable YarnApplication application;

  public Submission(Session session) {
    this.session = session;
    this.cluster = session.cluster();
    this.output = Path.of(session.log().orElseThrow() + ".submit");
  }

  /** Runs a batch job once. Stopping this process also stops the job. */
  public void run(List<String> arguments) throws IOException, InterruptedException {
    if (cluster.driverIsRemote()) {
      // A second attempt would only repeat a refusal, and wait for the first one's lock.
      cluster.sparkSettings().putIfAbsent("spark.yarn.maxAppAttempts", "1");
    }
    submit(arguments, Map.of());
  }

  /**
   * Runs a long-lived job. It outlives this process, and YARN replaces a driver that is lost.
   *
   * @param secrets the files to put in the {@link JobFolder} for the driver, as text by name
   */
  public void runAsService(List<String> arguments, Map<String, String> secrets)
      throws IOException, InterruptedException {
    service = true;
    submit(arguments, secrets);
  }

  private void submit(List<String> arguments, Map<String, String> secrets)
      throws IOException, InterruptedException {
    cluster.requireSharedMetastoreOnACluster();
    session.progress().step("Submitting to " + cluster.master());
    JobFolder folder = JobFolder.create(cluster.hadoop());
    Process submit;
    try {
      folder.removeAbandonedOthers();
      for (Map.Entry<String, String> file : secrets.entrySet()) {
        folder.write(file.getKey(), file.getValue());
      }
      ProcessBuilder call = new SubmitLine(cluster, session.dataFolder(), folder).build(arguments);
      submit = call.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    } catch (IOException | RuntimeException e) {
      folder.delete();
      throw e;
    }
    // Hadoop's own hook, which closes the file system, has to come after this one.
    ShutdownHookManager.get()
        .addShutdownHook(() -> release(submit, folder), FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    try {
      DriverChannel channel = new DriverChannel(folder.fs(), folder.path());
      follow(submit, folder, channel);
      report(channel);
    } finally {
      release(submit, folder);
    }
  }

  private void follow(Process submit, JobFolder folder, DriverChannel channel)
      throws InterruptedException {
    boolean ended = false;
    boolean failing = false;
    while (!ended) {
      ended = submit.waitFor(1, TimeUnit.SECONDS);
      try {
        noteApplication(folder);
        // Stop following a service that was refused, which YARN would otherwise restart.
        ended |= service && channel.status().orElse(ExitCode.OK) == ExitCode.USAGE;
        channel.newProgress().lines().forEach(this::show);
        failing = false;
      } catch (IOException e) {
        // The job survives an outage of the file system, so keep polling.
        if (!failing) {
          LoggerFactory.getLogger(Submission.class).warn("Cannot follow the job: {}", e.toString());
        }
        failing = true;
      }
    }
  }

  private void report(DriverChannel channel) throws IOException {
    // After Ctrl-C, spark-submit is expected to end, so report nothing more.
    ReportedFailure.unlessZero(
        ShutdownHookManager.get().isShutdownInProgress() ? ExitCode.SOFTWARE : ExitCode.OK);
    OptionalInt status = channel.status();
    String logs =
        application().map(job -> "`yarn logs -applicationId " + job.id() + "` and ").orElse("")
            + session.log().orElseThrow();
    if (status.isEmpty()) {
      String reason =
          REASON
              .matcher(printed())
              .results()
              .map(m -> m.group(1))
              .findFirst()
              .orElse("its driver died");
      throw new ReelhouseException(
          "Cannot finish the job on " + cluster.master() + ": " + reason + ". See " + logs);
    }
    driverHasEnded = !service || status.getAsInt() == ExitCode.USAGE;
    channel.copyOutput(session.out());
    if (status.getAsInt() == ExitCode.SOFTWARE) {
      session.note("See " + logs);
    }
    ReportedFailure.unlessZero(status.getAsInt());
  }

  /** Stops the job and removes its folder, unless it is a service that is still running. */
  private synchronized void release(Process submit, JobFolder folder) {
    if (released) {
      return;
    }
    released = true;
    submit.destroy();
    try {
      submit.waitFor(1, TimeUnit.SECONDS);
      noteApplication(folder);
      System.err.print(printed());
      Files.delete(output);
      if (application == null || !cluster.driverIsRemote() || endOrLeave(application)) {
        folder.delete();
      }
    } catch (IOException e) {
      session.note(
          "Cannot clean up after the job: %s. Check `yarn application -list` for it."
              .formatted(Wording.cause(e)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Kills the application if need be. Returns false if it is a service that is left running. */
  private boolean endOrLeave(YarnApplication job) throws IOException {
    if (service && !driverHasEnded && !job.endedBefore(Duration.ZERO)) {
      session.note("It goes on running. `yarn application -kill " + job.id() + "` stops it.");
      return false;
    }
    if (service || !driverHasEnded) {
      job.kill();
    }
    return true;
  }

  private synchronized void noteApplication(JobFolder folder) throws IOException {
    if (application == null && Files.exists(output)) {
      application =
          APPLICATION_ID
              .matcher(printed())
              .results()
              .map(id -> new YarnApplication(cluster.hadoop(), id.group()))
              .findFirst()
              .orElse(null);
      if (application != null) {
        session.progress().step("Waiting for " + application.id());
        folder.assignTo(application);
      }
    }
  }

  private synchronized Optional<YarnApplication> application() {
    return Optional.ofNullable(application);
  }

  private void show(String line) {
    // The driver gets the project file's options as arguments, and does not know their lines.
    String shown = line.startsWith("Cannot ") ? session.located(line) : line;
    ProgressLine.stepIn(line).ifPresentOrElse(session.progress()::step, () -> session.note(shown));
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }
}
