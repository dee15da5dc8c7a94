package dev.reelhouse.cli.site.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Rates, rates again and removes in the background, and remembers the outcome. It repeats a request
 * until it is acknowledged, so that nothing is in doubt.
 */
public final class Rater implements AutoCloseable {
  private static final int MOST_REQUESTS = 5000;

  private final Map<String, String> ratings = new ConcurrentHashMap<>();
  private final AtomicInteger acknowledged = new AtomicInteger();
  private final FutureTask<Void> work;
  private volatile boolean stopping;

  public Rater(SharedSite site, Visitor user, int seed) {
    work =
        new FutureTask<>(
            () -> {
              Random random = new Random(seed);
              while (!stopping && acknowledged.get() < MOST_REQUESTS) {
                long movieId = 1 + random.nextInt(100);
                double rating = random.nextInt(11) / 2.0;
                SharedSite.eventually(
                    () ->
                        assertThatCode(() -> send(site.again(user), movieId, rating))
                            .doesNotThrowAnyException());
                acknowledged.incrementAndGet();
                Thread.sleep(200);
              }
              return null;
            });
    new Thread(work, "rater").start();
  }

  /** By movie. */
  public Map<String, String> ratings() {
    return ratings;
  }

  public void awaitMore() {
    int before = acknowledged.get();
    SharedSite.eventually(() -> assertThat(acknowledged.get()).isGreaterThan(before + 5));
  }

  /** Does not wait for the request that is under way. */
  public void stop() {
    stopping = true;
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    stop();
    work.get();
  }

  /** Zero stands for a removal. */
  private void send(Visitor user, long movieId, double rating) {
    if (rating == 0) {
      user.unrate(movieId).ok();
      ratings.remove(Long.toString(movieId));
    } else {
      user.rate(movieId, rating).ok();
      ratings.put(Long.toString(movieId), Double.toString(rating));
    }
  }
}
