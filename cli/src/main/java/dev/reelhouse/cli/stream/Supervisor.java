package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Restarts child processes until this one is stopped. Each one's standard error goes to a log. */
public final class Supervisor {
  /** The variable that tells a job where to write why it has failed. */
  private static final String FAILURE_FILE = "REELHOUSE_FAILURE_FILE";

  private static final Duration CHECK_EVERY = Duration.ofMillis(250);

  private final Session session;
  private final List<Job> jobs = new ArrayList<>();
  private boolean stopping;

  private final class Job {
    private final String name;
    private final ProcessBuilder builder;
    private final Path log;
    private final Path failure;
    private final Restarts restarts = new Restarts();
    private Process process;
    private boolean waiting;

    /** The {@code nanoTime} of its last start or, while it waits, of its next start. */
    private long startTime = System.nanoTime();

    Job(String name, ProcessBuilder builder) throws IOException {
      this.name = name;
      this.log = Logging.newFile(session.dataFolder(), name);
      this.failure = session.dataFolder().temporary().resolve(name + ".failure");
      builder.environment().put(FAILURE_FILE, failure.toString());
      this.builder = builder.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
      this.process = builder.start();
    }

    void restartIfDue() {
      try {
        if (waiting && System.nanoTime() - startTime >= 0) {
          process = builder.start();
          waiting = false;
        } else if (!waiting && !process.isAlive()) {
          process.getOutputStream().close();
          pause(
              "The %s job ended with status %d. %sIts log is %s"
                  .formatted(name, process.exitValue(), takeFailure(), log));
        }
      } catch (IOException e) {
        pause("Cannot start the " + name + " job: " + e.getMessage());
      }
    }

    private void pause(String news) {
      long now = System.nanoTime();
      Duration pause = restarts.pauseAfter(Duration.ofNanos(now - startTime));
      session.note(Restarts.announce(news, pause));
      startTime = now + pause.toNanos();
      waiting = true;
    }

    /** Reads and deletes the failure message that the job wrote. Empty if it wrote none. */
    private String takeFailure() throws IOException {
      String message = Files.exists(failure) ? Files.readString(failure) + " " : "";
      Files.deleteIfExists(failure);
      return message;
    }
  }

  public Supervisor(Session session) {
    this.session = session;
  }

  /** Starts the jobs and keeps them running. Returns only when this process is being stopped. */
  public void run(Map<String, ProcessBuilder> named) throws IOException, InterruptedException {
    for (Map.Entry<String, ProcessBuilder> job : named.entrySet()) {
      jobs.add(new Job(job.getKey(), job.getValue()));
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    while (restartFailedJobs()) {
      Thread.sleep(CHECK_EVERY.toMillis());
    }
  }

  private synchronized boolean restartFailedJobs() {
    for (Job job : stopping ? List.<Job>of() : jobs) {
      job.restartIfDue();
    }
    return !stopping;
  }

  private synchronized void stop() {
    stopping = true;
    jobs.forEach(job -> OnlineModule.stop(job.process));
  }
}
