package dev.reelhouse.online.server.log;

import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.event.TagEvent;
import dev.reelhouse.online.store.mongo.Mongo;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Logs all of MongoDB's ratings and tags again, after a log has expired that Flume had not sent.
 * Repeating an event that was not lost changes nothing.
 */
@Component
record LogRefill(Mongo mongo, RatingLog log) {
  @Scheduled(fixedDelay = 5000)
  void run() throws IOException {
    if (log.isResendDue()) {
      mongo.ratings().forEach(event -> append(RatingEvent.KIND, event.line()));
      mongo.tags().forEach(event -> append(TagEvent.KIND, event.line()));
      log.resent();
    }
  }

  private void append(String kind, String event) {
    try {
      log.append(kind, event);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
