package dev.reelhouse.warehouse;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs a few Spark jobs concurrently, so that planning one overlaps with running another. */
public final class Workers implements AutoCloseable {
  private final ExecutorService threads = Executors.newFixedThreadPool(3);

  /** Runs jobs that do not depend on each other, and waits as {@link #await} does. */
  public static void runAll(List<Runnable> jobs) {
    try (Workers workers = new Workers()) {
      await(jobs.stream().map(job -> CompletableFuture.runAsync(job, workers.threads)).toList());
    }
  }

  /** Starts the job once all the jobs in {@code before} have succeeded. */
  public <T> CompletableFuture<T> after(
      List<? extends CompletableFuture<?>> before, Supplier<T> job) {
    return all(before).thenApplyAsync(unused -> job.get(), threads);
  }

  public <T> CompletableFuture<T> start(Supplier<T> job) {
    return after(List.of(), job);
  }

  /** Waits for every job, even after one has failed, so that none still writes on return. */
  public static <T> List<T> await(List<CompletableFuture<T>> jobs) {
    try {
      all(jobs).join();
    } catch (CompletionException e) {
      // Scala throws checked exceptions without declaring them, so this does too.
      throw ExceptionUtils.asRuntimeException(requireNonNullElse(e.getCause(), e));
    }
    return jobs.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public void close() {
    threads.shutdown();
  }

  private static CompletableFuture<Void> all(List<? extends CompletableFuture<?>> jobs) {
    return CompletableFuture.allOf(jobs.toArray(CompletableFuture<?>[]::new));
  }
}
