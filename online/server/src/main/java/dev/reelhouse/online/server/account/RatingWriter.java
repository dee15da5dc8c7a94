package dev.reelhouse.online.server.account;

import com.mongodb.MongoException;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.LiveRatings;
import dev.reelhouse.online.store.mongo.Mongo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Group-commits ratings: those of concurrent requests share one call to MongoDB, and so one wait
 * for its journal.
 */
@Component
public final class RatingWriter implements AutoCloseable {
  /** How long to collect a batch while requests overlap. A lone request does not wait. */
  private static final Duration GATHER_FOR = Duration.ofMillis(8);

  private record Request(RatingEvent event, CompletableFuture<Boolean> stored) {}

  private final LiveRatings ratings;
  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private final Thread writer = new Thread(this::writeUntilClosed, "rating-writer");

  RatingWriter(Mongo mongo) {
    ratings = mongo.ratings();
    writer.setDaemon(true);
    writer.start();
  }

  /**
   * Stores a rating, or its removal if null, and returns once it is in MongoDB and its outbox. Its
   * timestamp is at least a second after that of the event it replaces, so the later event wins in
   * any order of arrival.
   */
  public RatingEvent record(long userId, long movieId, @Nullable Double rating) {
    long time = Instant.now().getEpochSecond();
    while (true) {
      RatingEvent event = new RatingEvent(userId, movieId, rating, time);
      if (store(event)) {
        return event;
      }
      time =
          Math.max(time, ratings.last(userId, movieId).map(RatingEvent::timestamp).orElse(0L) + 1);
    }
  }

  @Override
  public void close() {
    writer.interrupt();
  }

  private boolean store(RatingEvent event) {
    Request request = new Request(event, new CompletableFuture<>());
    requests.add(request);
    try {
      return request.stored().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof MongoException down ? down : e;
    }
  }

  private void writeUntilClosed() {
    try {
      while (true) {
        List<Request> batch = new ArrayList<>(List.of(requests.take()));
        requests.drainTo(batch);
        long next = System.nanoTime() + GATHER_FOR.toNanos();
        write(batch);
        if (batch.size() > 1) {
          TimeUnit.NANOSECONDS.sleep(next - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(List<Request> batch) {
    try {
      Set<Integer> refused = ratings.record(batch.stream().map(Request::event).toList());
      for (int place = 0; place < batch.size(); place++) {
        batch.get(place).stored().complete(!refused.contains(place));
      }
    } catch (RuntimeException | Error e) {
      batch.forEach(request -> request.stored().completeExceptionally(e));
    }
  }
}
