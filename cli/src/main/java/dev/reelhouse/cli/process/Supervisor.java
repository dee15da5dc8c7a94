package dev.reelhouse.cli.process;

import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ExitCode;

/** Keeps processes running until this one is stopped, with the errors of each in a log. */
public final class Supervisor {
  private static final Duration PAUSE = Duration.ofSeconds(2);

  /** A job that fails so often in a row, each time soon after its start, will not mend itself. */
  private static final int MOST_FAILURES = 20;

  private static final Duration SOON = Duration.ofMinutes(5);

  /** The variable that tells a job where to write why it has failed. */
  private static final String FAILURE_FILE = "REELHOUSE_FAILURE_FILE";

  private final Session session;
  private final List<Job> jobs = new ArrayList<>();
  private boolean stopping;

  private final class Job {
    private final String name;
    private final ProcessBuilder builder;
    private final Path log;
    private final Path failure;
    private Process process;
    private long startedAt = System.nanoTime();
    private int failures;

    Job(String name, ProcessBuilder builder) throws IOException {
      this.name = name;
      this.log = Logging.newFile(session.dataFolder(), name);
      this.failure = session.dataFolder().temporary().resolve(name + ".failure");
      builder.environment().put(FAILURE_FILE, failure.toString());
      this.builder = builder.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
      this.process = builder.start();
    }

    void revive() throws IOException {
      if (process.isAlive()) {
        return;
      }
      failures = System.nanoTime() - startedAt < SOON.toNanos() ? failures + 1 : 1;
      String news =
          "The "
              + name
              + " job ended with status "
              + process.exitValue()
              + ". "
              + takeFailure()
              + "Its log is "
              + log;
      if (process.exitValue() == ExitCode.USAGE || failures >= MOST_FAILURES) {
        throw new ReelhouseException("Cannot go on streaming. " + news);
      }
      session.note(news + ". Starting it again.");
      process.getOutputStream().close();
      process = builder.start();
      startedAt = System.nanoTime();
    }

    /** The job's own account of its failure, if it lived to give one. */
    private String takeFailure() throws IOException {
      String account = Files.exists(failure) ? Files.readString(failure) + " " : "";
      Files.deleteIfExists(failure);
      return account;
    }
  }

  public Supervisor(Session session) {
    this.session = session;
  }

  /** Returns only if this process is being stopped. */
  public void run(Map<String, ProcessBuilder> named) throws IOException, InterruptedException {
    for (Map.Entry<String, ProcessBuilder> job : named.entrySet()) {
      jobs.add(new Job(job.getKey(), job.getValue()));
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    while (reviveAll()) {
      Thread.sleep(PAUSE.toMillis());
    }
  }

  private synchronized boolean reviveAll() throws IOException {
    for (Job job : stopping ? List.<Job>of() : jobs) {
      job.revive();
    }
    return !stopping;
  }

  private synchronized void stop() {
    stopping = true;
    jobs.forEach(job -> OnlineModule.stop(job.process));
  }
}
