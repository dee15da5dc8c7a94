package dev.reelhouse.online.server.user;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.store.document.Account;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.SiteUsers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Caches active users' profiles briefly. This server's own changes show at once, and another
 * server's within {@link #FRESH_FOR}.
 */
@Component
public final class Profiles {
  private static final Duration FRESH_FOR = Duration.ofSeconds(2);

  private static final Duration REALTIME_FRESH_FOR = Duration.ofMillis(100);
  private static final int USERS_KEPT = 5000;

  private final Mongo mongo;
  private final CurrentMovies current;
  private final Search search;
  private final Cache<Long, Profile> profiles =
      Caffeine.newBuilder().maximumSize(USERS_KEPT).expireAfterWrite(FRESH_FOR).build();
  private final LoadingCache<Long, List<Suggestion>> realtime;

  Profiles(Mongo mongo, CurrentMovies current, Search search) {
    this.mongo = mongo;
    this.current = current;
    this.search = search;
    this.realtime =
        Caffeine.newBuilder()
            .maximumSize(USERS_KEPT)
            .expireAfterWrite(REALTIME_FRESH_FOR)
            .build(mongo.realtime()::of);
  }

  public Profile of(Accounts.Session session) {
    ServedMovies catalogue = current.get();
    Profile profile = profiles.get(session.userId(), id -> read(session, catalogue));
    if (!profile.catalogue().edition().equals(catalogue.edition())) {
      forget(session.userId());
      return read(session, catalogue);
    }
    return profile;
  }

  /**
   * Returns the profile of a user of the data set, by the id that the input gave them; empty for an
   * unknown id or an account of the site.
   */
  public Optional<Profile> ofDataSet(String ownId) {
    ServedMovies catalogue = current.get();
    Edition edition = catalogue.edition();
    return mongo
        .editions()
        .userId(edition, ownId)
        .filter(userId -> !SiteUsers.contains(userId))
        .map(
            userId ->
                new Profile(
                    userId,
                    catalogue,
                    search,
                    RecentRatings.stored(mongo, edition, userId),
                    List::of,
                    () -> mongo.editions().offlineList(edition, userId)))
        .filter(user -> !user.ratings().isEmpty() || !user.offline().isEmpty());
  }

  List<Suggestion> realtimeList(long userId) {
    return realtime.get(userId);
  }

  public void forget(long userId) {
    profiles.invalidate(userId);
  }

  private Profile read(Accounts.Session session, ServedMovies catalogue) {
    return new Profile(
        session.userId(),
        catalogue,
        search,
        mongo.ratings().of(session.userId()),
        () -> mongo.accounts().of(session).map(Account::genres).orElse(List.of()),
        () -> mongo.editions().offlineList(catalogue.edition(), session.userId()));
  }
}
