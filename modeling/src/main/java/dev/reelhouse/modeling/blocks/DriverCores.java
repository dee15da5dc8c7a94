package dev.reelhouse.modeling.blocks;

import dev.reelhouse.warehouse.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** The cores that Spark's settings give to the driver: under a local master, all of Spark's. */
record DriverCores(int count) {

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "reelhouse-blocks");
            thread.setDaemon(true);
            return thread;
          });

  static DriverCores of(JavaSparkContext context) {
    return new DriverCores(
        context.isLocal()
            ? context.defaultParallelism()
            : context.sc().conf().getInt("spark.driver.cores", 1));
  }

  /** Runs the work in parallel for the indexes 0 to size - 1, and returns the results in order. */
  <R> List<R> map(int size, IntFunction<R> work) {
    List<R> results = new ArrayList<>(Collections.nCopies(size, null));
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
            results.set(i, work.apply(i));
          }
        };
    Workers.await(
        IntStream.range(0, Math.min(count, size))
            .mapToObj(core -> CompletableFuture.runAsync(drain, THREADS))
            .toList());
    return results;
  }
}
