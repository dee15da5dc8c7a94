package dev.reelhouse.online.server.health;

import com.mongodb.MongoException;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.store.CircuitBreaker;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.online.store.search.SearchIndex;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;
import redis.clients.jedis.exceptions.JedisException;

/** Asks each store whether it is up. */
@Component
public final class StoreHealth {
  public static final String MONGODB = "mongodb";

  private final Map<String, BooleanSupplier> probes = new LinkedHashMap<>();

  StoreHealth(CurrentMovies current, Mongo mongo, RecentRatings recent, SearchIndex index) {
    watch(MONGODB, MongoException.class, mongo::ping);
    watch("redis", JedisException.class, recent::ping);
    watch(
        "search",
        SearchIndex.UnavailableException.class,
        () ->
            current
                .find()
                .ifPresentOrElse(served -> index.ping(served.edition()), index::versions));
  }

  /** Returns whether each store is up, by its name. */
  public Map<String, Boolean> up() {
    Map<String, Boolean> stores = new LinkedHashMap<>();
    probes.forEach((store, probe) -> stores.put(store, probe.getAsBoolean()));
    return stores;
  }

  private void watch(String store, Class<? extends RuntimeException> failure, Runnable ping) {
    CircuitBreaker breaker = new CircuitBreaker(store, failure);
    probes.put(store, () -> breaker.run(ping));
  }
}
