package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.Failure;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.write.StreamLock;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * Runs the stream in the driver that {@code spark-submit} has started, with a thread for each job.
 */
public record StreamDriver(Session session) {
  static final String JOB_CLASS = "dev.reelhouse.online.realtime.StreamJob";

  /** Runs both jobs, and restarts one that fails. Ends only by throwing. */
  public void run(int batchSeconds) throws Exception {
    Class<?> streamJob = streamJob();
    SparkConf conf = new SparkConf();
    StreamSettings.of(session).forEach(conf::set);
    // Start Spark first: YARN may time out waiting for it while the lock is being acquired.
    SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
    String attempt = spark.sparkContext().applicationAttemptId().getOrElse(() -> "1");
    boolean replacement = !attempt.equals("1");
    if (replacement) {
      session.note("The driver was lost, and YARN has started attempt " + attempt + ".");
    }
    Closeable lock = lock(replacement);
    try (lock) {
      Consumer<String> tell = session::note;
      Map<?, ?> jobs =
          (Map<?, ?>)
              MethodUtils.invokeStaticMethod(
                  streamJob,
                  "withRelay",
                  spark,
                  session.warehouse(),
                  ShippedVariables.read(session.dataFolder()),
                  // Whether to check the settings. Not if the launcher or the first attempt has
                  // done so, since a failure is then an outage.
                  !replacement && !Launch.isSubmitted(),
                  Duration.ofSeconds(batchSeconds),
                  tell);
      CompletableFuture.anyOf(
              jobs.entrySet().stream()
                  .map(job -> start(job.getKey().toString(), (Callable<?>) job.getValue(), spark))
                  .toArray(CompletableFuture<?>[]::new))
          .get();
    }
  }

  /** Takes the stream's lock. A replacement driver retries forever, as the old one may hold it. */
  private Closeable lock(boolean replacement) throws IOException, InterruptedException {
    Restarts restarts = new Restarts();
    while (true) {
      try {
        return StreamLock.acquire(session.warehouse(), session.progress());
      } catch (ReelhouseException held) {
        if (!replacement) {
          throw new RefusedException(String.valueOf(held.getMessage()), held);
        }
        Thread.sleep(restarts.pauseAfter(Duration.ZERO).toMillis());
      }
    }
  }

  private CompletableFuture<Void> start(String name, Callable<?> job, SparkSession spark) {
    return CompletableFuture.runAsync(
        () -> keepRunning(name, job, spark),
        work -> {
          Thread thread = new Thread(work, name);
          thread.setDaemon(true);
          thread.start();
        });
  }

  private void keepRunning(String name, Callable<?> job, SparkSession spark) {
    Restarts restarts = new Restarts();
    while (!spark.sparkContext().isStopped()) {
      long start = System.nanoTime();
      String news = "The " + name + " job ended";
      try {
        job.call();
      } catch (Exception e) {
        LoggerFactory.getLogger(StreamDriver.class).error("The {} job failed", name, e);
        news = "The " + name + " job failed. " + Failure.of(e).message() + " See the driver's log";
      }
      if (!spark.sparkContext().isStopped()) {
        Duration pause = restarts.pauseAfter(Duration.ofNanos(System.nanoTime() - start));
        session.note(Restarts.announce(news, pause));
        LockSupport.parkNanos(pause.toNanos());
      }
    }
    throw new ReelhouseException(
        "Cannot go on streaming: Spark has stopped. See the driver's log, and start it again.");
  }

  private static Class<?> streamJob() {
    try {
      Class.forName("org.apache.spark.sql.kafka010.KafkaSourceProvider");
      return Class.forName(JOB_CLASS);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new RefusedException(
          "Cannot stream: the job jar lacks the stream's classes. Give spark-submit --jars with"
              + " reelhouse-stream.jar and Spark's Kafka connector, as docs/stream.md shows.",
          e);
    }
  }
}
