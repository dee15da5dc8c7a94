package dev.reelhouse.online.server.account;

import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import redis.clients.jedis.exceptions.JedisException;

/** Writes new ratings to Redis in the background, and catches up after an outage of Redis. */
@Component
public final class RecentRatingsWriter {
  private final Mongo mongo;
  private final RecentRatings recent;
  private final CurrentMovies current;
  private final CircuitBreaker redis = new CircuitBreaker("Redis", JedisException.class);
  private final Queue<RatingEvent> events = new ConcurrentLinkedQueue<>();

  /**
   * The users whose events did not reach Redis. Their lists are rebuilt from MongoDB, so the events
   * need not be kept.
   */
  private final Set<Long> missed = new HashSet<>();

  RecentRatingsWriter(Mongo mongo, RecentRatings recent, CurrentMovies current) {
    this.mongo = mongo;
    this.recent = recent;
    this.current = current;
  }

  /** Queues an event that is already stored in MongoDB. */
  public void add(RatingEvent event) {
    events.add(event);
  }

  /** Writes the queued events. It calls Redis even if there are none, to detect lost data. */
  @Scheduled(fixedDelay = 500)
  synchronized void write() {
    Map<Long, List<RatingEvent>> byUser =
        Stream.generate(events::poll)
            .takeWhile(Objects::nonNull)
            .collect(Collectors.groupingBy(RatingEvent::userId, HashMap::new, Collectors.toList()));
    missed.forEach(userId -> byUser.putIfAbsent(userId, List.of()));
    missed.addAll(byUser.keySet());
    Optional<Edition> edition = current.find().map(ServedMovies::edition);
    if (edition.isPresent() && redis.run(() -> recent.add(mongo, edition.get(), byUser))) {
      missed.clear();
    }
  }

  synchronized void remove(long userId) {
    events.removeIf(event -> event.userId() == userId);
    missed.remove(userId);
    current.find().ifPresent(served -> recent.remove(served.edition(), userId));
  }
}
