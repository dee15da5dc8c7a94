package dev.reelhouse.online.server.user;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.reelhouse.modeling.scoring.Restriction;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.server.movie.CurrentMovies;
import dev.reelhouse.online.server.movie.Search;
import dev.reelhouse.online.server.movie.ServedMovies;
import dev.reelhouse.online.server.movie.Viewer;
import dev.reelhouse.online.store.document.Account;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.warehouse.SiteUsers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  private record UserKey(Edition edition, long userId) {}

  private final Mongo mongo;
  private final CurrentMovies current;
  private final Search search;
  private final Cache<Long, Profile> profiles =
      Caffeine.newBuilder().maximumSize(USERS_KEPT).expireAfterWrite(FRESH_FOR).build();
  private final LoadingCache<Long, List<Suggestion>> realtime;

  /** A restriction never changes within an edition. It expires only to leave the memory. */
  private final Cache<UserKey, Restriction> restrictions =
      Caffeine.newBuilder().maximumSize(USERS_KEPT).expireAfterWrite(Duration.ofMinutes(1)).build();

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
    return mongo
        .editions()
        .userId(catalogue.edition(), ownId)
        .filter(userId -> !SiteUsers.contains(userId))
        .flatMap(userId -> ofDataSet(userId, catalogue));
  }

  /** Returns what a visitor may get. One who is not signed in counts as an unknown user. */
  public Viewer viewer(Accounts.@Nullable Session session) {
    ServedMovies catalogue = current.get();
    return session == null
        ? new Viewer(catalogue, Restriction.UNKNOWN_USER)
        : viewer(session.userId(), catalogue);
  }

  List<Suggestion> realtimeList(long userId) {
    return realtime.get(userId);
  }

  public void forget(long userId) {
    profiles.invalidate(userId);
  }

  private Optional<Profile> ofDataSet(long userId, ServedMovies catalogue) {
    Edition edition = catalogue.edition();
    Optional<Restriction> published = restriction(edition, userId);
    Profile user =
        new Profile(
            userId,
            new Viewer(catalogue, published.orElse(Restriction.UNKNOWN_USER)),
            search,
            RecentRatings.stored(mongo, edition, userId),
            List::of,
            () -> mongo.editions().offlineList(edition, userId));
    return published.isPresent() || !user.ratings().isEmpty()
        ? Optional.of(user)
        : Optional.empty();
  }

  private Viewer viewer(long userId, ServedMovies catalogue) {
    return new Viewer(
        catalogue,
        restrictions.get(
            new UserKey(catalogue.edition(), userId),
            key -> restriction(key.edition(), userId).orElse(Restriction.UNKNOWN_USER)));
  }

  private Optional<Restriction> restriction(Edition edition, long userId) {
    return Optional.ofNullable(mongo.editions().restrictions(edition, Set.of(userId)).get(userId));
  }

  private Profile read(Accounts.Session session, ServedMovies catalogue) {
    return new Profile(
        session.userId(),
        viewer(session.userId(), catalogue),
        search,
        mongo.ratings().of(session.userId()),
        () -> mongo.accounts().of(session).map(Account::genres).orElse(List.of()),
        () -> mongo.editions().offlineList(catalogue.edition(), session.userId()));
  }
}
