package dev.reelhouse.cli.submit;

import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.ProgressLine;
import dev.reelhouse.cli.terminal.ReportedFailure;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import picocli.CommandLine.ExitCode;

/** Runs the command on a cluster through {@code spark-submit}, and shows it as if it ran here. */
public final class Submission {
  private static final Pattern APPLICATION_ID = Pattern.compile("application_\\d+_\\d+");

  /** Not what YARN says of an application that is still waiting to start. */
  private static final Pattern REASON =
      Pattern.compile(
          "(?m)^(?:Exception in thread \"main\" \\S+|Error:|\\s+diagnostics:) "
              + "(?!N/A|AM container is launched|\\[\\w{3} )(.+)");

  private final Session session;
  private final ClusterSettings cluster;
  private final Path output;

  public Submission(Session session) {
    this.session = session;
    this.cluster = session.cluster();
    this.output = Path.of(session.log().orElseThrow() + ".submit");
  }

  public void run(List<String> arguments) throws IOException, InterruptedException {
    cluster.requireSharedMetastoreOnACluster();
    session.progress().step("Submitting to " + cluster.master());
    FileSystem fs = FileSystem.get(cluster.hadoop());
    org.apache.hadoop.fs.Path folder =
        new org.apache.hadoop.fs.Path(fs.getHomeDirectory(), ".reelhouse/" + UUID.randomUUID());
    fs.mkdirs(folder);
    try {
      SubmitLine line = new SubmitLine(cluster, session.dataFolder(), fs, folder);
      ProcessBuilder submit =
          Launch.withSpark(new ProcessBuilder(line.build(arguments)), session.dataFolder());
      submit.redirectErrorStream(true).redirectOutput(output.toFile());
      follow(submit.start(), new DriverChannel(fs, folder));
    } finally {
      fs.delete(folder, true);
      if (Files.exists(output)) {
        System.err.print(printed());
        Files.delete(output);
      }
    }
  }

  private void follow(Process submit, DriverChannel channel)
      throws IOException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(submit::destroy));
    Optional<String> application = Optional.empty();
    boolean ended = false;
    while (!ended) {
      ended = submit.waitFor(1, TimeUnit.SECONDS);
      if (application.isEmpty()) {
        application =
            APPLICATION_ID.matcher(printed()).results().map(MatchResult::group).findFirst();
        application.ifPresent(id -> session.progress().step("Waiting for " + id));
      }
      channel.newProgress().lines().forEach(this::show);
    }
    OptionalInt status = channel.status();
    String logs = application.map(id -> "`yarn logs -applicationId " + id + "` and ").orElse("");
    if (status.isEmpty()) {
      String reason =
          REASON
              .matcher(printed())
              .results()
              .map(m -> m.group(1))
              .findFirst()
              .orElse("its driver died");
      throw new ReelhouseException(
          "Cannot finish the job on "
              + cluster.master()
              + ": "
              + reason
              + ". See "
              + logs
              + session.log().orElseThrow());
    }
    channel.copyOutput(session.out());
    if (status.getAsInt() == ExitCode.SOFTWARE) {
      session.note("See " + logs + session.log().orElseThrow());
    }
    ReportedFailure.unlessZero(status.getAsInt());
  }

  private void show(String line) {
    ProgressLine.stepIn(line).ifPresentOrElse(session.progress()::step, () -> session.note(line));
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
  }
}
