package dev.reelhouse.online.server.account;

import dev.reelhouse.online.server.security.Sessions;
import dev.reelhouse.online.server.user.Profiles;
import dev.reelhouse.online.store.mongo.Mongo;
import java.time.Duration;
import java.time.Instant;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Removes an account from the site's stores. The stream finds its id in MongoDB, and does the same
 * in the warehouse.
 */
@Component
public final class AccountDeletion {
  /** The grace period after which requests that were in flight, on any server, have ended. */
  private static final Duration GRACE_PERIOD = Duration.ofMinutes(1);

  private final Mongo mongo;
  private final Sessions sessions;
  private final Profiles profiles;
  private final RecentRatingsWriter recent;

  AccountDeletion(Mongo mongo, Sessions sessions, Profiles profiles, RecentRatingsWriter recent) {
    this.mongo = mongo;
    this.sessions = sessions;
    this.profiles = profiles;
    this.recent = recent;
  }

  public void delete(long userId) {
    mongo.delete(userId);
    dropFromCaches(userId);
  }

  /**
   * Repeats each removal after the grace period, to catch what a crash left or a late request
   * wrote.
   */
  @Scheduled(fixedDelay = 10_000)
  void finish() {
    for (long userId : mongo.deletedUsers().unfinished(Instant.now().minus(GRACE_PERIOD))) {
      mongo.remove(userId);
      dropFromCaches(userId);
      mongo.deletedUsers().finish(userId);
    }
  }

  private void dropFromCaches(long userId) {
    sessions.forget(userId);
    profiles.forget(userId);
    recent.remove(userId);
  }
}
