package dev.reelhouse.online.server.movie;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.search.Indexer;
import dev.reelhouse.online.store.search.SearchIndex;
import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Rebuilds a lost search index, and adds the site's tags to it. It has a thread and a connection of
 * its own, since a rebuild takes longer than a request or another timed task may wait.
 */
@Component
final class IndexUpkeep implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(IndexUpkeep.class);
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(16);

  private final CurrentMovies current;
  private final Indexer indexer;
  private final Thread thread = new Thread(this::repeat, "index-upkeep");
  private volatile boolean closed;

  IndexUpkeep(CurrentMovies current, Mongo mongo, Addresses addresses) {
    this.current = current;
    indexer = new Indexer(mongo, new SearchIndex(addresses, TIMEOUT));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    thread.interrupt();
    indexer.index().close();
  }

  private void repeat() {
    long pause = PAUSE.toMillis();
    while (!closed) {
      try {
        current.find().ifPresent(this::update);
        pause = PAUSE.toMillis();
      } catch (RuntimeException e) {
        LOG.warn("Cannot update the search index: {}", e.getMessage());
        pause = Math.min(2 * pause, LONGEST_PAUSE.toMillis());
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void update(ServedMovies catalogue) {
    if (indexer.mend(catalogue.edition(), catalogue.all())) {
      LOG.info("Rebuilt the search index of version {}", catalogue.edition().version());
    }
    indexer.writeRetagged(catalogue.edition(), catalogue::find);
  }
}
