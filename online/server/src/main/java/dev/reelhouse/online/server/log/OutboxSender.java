package dev.reelhouse.online.server.log;

import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.mongo.Outbox;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Carries events from their outbox in MongoDB to the rating log. An event leaves its outbox only
 * when its line is on disk, so it is logged at least once whatever fails.
 */
@Component
public final class OutboxSender {
  private static final Logger LOG = LoggerFactory.getLogger(OutboxSender.class);

  private record Route(Outbox outbox, Queue<Outbox.Entry> logged) {
    Route(Outbox outbox) {
      this(outbox, new ConcurrentLinkedQueue<>());
    }
  }

  private final RatingLog log;
  private final Route ratings;
  private final Route tags;

  /**
   * The entries that the last sweep found. If the next sweep finds one again, no server is sending
   * it, so it is resent.
   */
  private Set<Outbox.Entry> waiting = Set.of();

  OutboxSender(Mongo mongo, RatingLog log) {
    this.log = log;
    this.ratings = new Route(mongo.ratings().outbox());
    this.tags = new Route(mongo.tags().outbox());
    resend(entry -> true);
  }

  public void sendRating(Outbox.Entry entry) {
    send(ratings, entry);
  }

  public void sendTag(Outbox.Entry entry) {
    send(tags, entry);
  }

  @Scheduled(fixedDelay = 1000)
  void confirm() throws IOException {
    for (Route route : List.of(ratings, tags)) {
      List<Outbox.Entry> logged =
          Stream.generate(route.logged()::poll).takeWhile(Objects::nonNull).toList();
      if (!logged.isEmpty()) {
        log.sync();
        route.outbox().remove(logged);
      }
    }
  }

  @Scheduled(fixedDelay = 10_000)
  synchronized void sweep() {
    waiting = resend(waiting::contains);
  }

  /** Resends the overdue entries, and returns all entries of the outboxes. */
  private Set<Outbox.Entry> resend(Predicate<Outbox.Entry> overdue) {
    Set<Outbox.Entry> found = new HashSet<>();
    for (Route route : List.of(ratings, tags)) {
      List<Outbox.Entry> entries = route.outbox().entries();
      entries.stream().filter(overdue).forEach(entry -> send(route, entry));
      found.addAll(entries);
    }
    return found;
  }

  private void send(Route route, Outbox.Entry entry) {
    try {
      log.append(route.outbox().kind(), entry.line());
      route.logged().add(entry);
    } catch (IOException e) {
      LOG.warn("Cannot write the rating log, and will try again: {}", e.toString());
    }
  }
}
