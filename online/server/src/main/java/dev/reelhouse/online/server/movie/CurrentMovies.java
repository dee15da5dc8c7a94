package dev.reelhouse.online.server.movie;

import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.store.mongo.Mongo;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/**
 * Holds the served edition's movies. It polls MongoDB every second for a new edition, and serves
 * the old one until the new one is in memory.
 */
@Component
public final class CurrentMovies {
  private static final Logger LOG = LoggerFactory.getLogger(CurrentMovies.class);

  private final Editions editions;
  private volatile @Nullable ServedMovies catalogue;

  CurrentMovies(Mongo mongo) {
    editions = mongo.editions();
    follow();
    if (catalogue == null) {
      Program.tell(
          "Nothing is published yet. Run `reelhouse publish`, and this server picks it up.");
    }
  }

  public ServedMovies get() {
    return find()
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Nothing is published yet. Run `reelhouse publish`."));
  }

  public Optional<ServedMovies> find() {
    return Optional.ofNullable(catalogue);
  }

  @Scheduled(fixedDelay = 1000)
  void follow() {
    Optional<Edition> served = find().map(ServedMovies::edition);
    Optional<Edition> published = editions.current();
    if (published.isPresent() && !published.equals(served)) {
      catalogue = new ServedMovies(editions, published.get());
      LOG.info("Serving version {}", published.get().version());
    }
  }
}
