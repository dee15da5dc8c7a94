package dev.reelhouse.online.publish;

import com.mongodb.client.model.Filters;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.mongo.UserTraces;
import dev.reelhouse.online.store.redis.UserKeys;
import dev.reelhouse.online.store.search.Indexer;
import dev.reelhouse.online.store.search.SearchIndex;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Erases users from the site's stores, for {@code forget}. Every step may be repeated. */
final class Forget {
  /** Longer than a server caches a session, during which a request may still write. */
  private static final Duration SESSIONS_END = Duration.ofSeconds(3);

  private Forget() {}

  /**
   * Runs an erasure. The argument is the database's name. The users' numbers come on standard
   * input, preceded by their count.
   */
  public static void main(String[] args) throws IOException {
    DataInputStream launcher = new DataInputStream(System.in);
    Set<Long> userIds = new HashSet<>();
    for (int left = launcher.readInt(); left > 0; left--) {
      userIds.add(launcher.readLong());
    }
    Program.run(() -> erase(Addresses.fromEnvironment(args[0]), userIds));
  }

  /** Erases again the users whom a restore of MongoDB has brought back. */
  static void repeat(Snapshot snapshot, Mongo mongo, Addresses addresses) {
    ForgottenUsers forgotten = ForgottenUsers.of(snapshot);
    if (!forgotten.isEmpty()) {
      try (UserTraces traces = new UserTraces(mongo, addresses)) {
        Set<Long> back = traces.find(user -> forgotten.contains(Long.toString(user)));
        if (!back.isEmpty()) {
          UserKeys.erase(addresses, back);
          traces.erase(back);
        }
      }
    }
  }

  private static void erase(Addresses addresses, Set<Long> userIds)
      throws IOException, InterruptedException {
    try (Mongo mongo = new Mongo(addresses);
        UserTraces traces = new UserTraces(mongo, addresses);
        SearchIndex search = new SearchIndex(addresses, Duration.ofMinutes(2))) {
      Map<String, Long> removed = traces.erase(userIds);
      if (!removed.isEmpty()) {
        Thread.sleep(SESSIONS_END.toMillis());
        traces.erase(userIds).forEach((name, count) -> removed.merge(name, count, Long::sum));
      }
      System.out.println(
          removed.isEmpty()
              ? "MongoDB: nothing to remove."
              : removed.entrySet().stream()
                  .map(one -> Wording.count(one.getValue(), "document") + " from " + one.getKey())
                  .collect(Collectors.joining(", ", "MongoDB: removed ", ".")));
      System.out.println(
          "Redis: removed " + Wording.count(UserKeys.erase(addresses, userIds), "list") + ".");
      search.ping();
      mongo.editions().current().ifPresent(edition -> indexRetagged(mongo, search, edition));
      System.out.println(
          "Search index: removed " + Wording.count(removed.getOrDefault("tags", 0L), "tag") + ".");
    }
  }

  /** Does what a server would do shortly, since none may be running. */
  private static void indexRetagged(Mongo mongo, SearchIndex search, Edition edition) {
    Indexer indexer = new Indexer(mongo, search);
    // If a publish takes over meanwhile, it indexes the tags as they are now.
    while (!mongo.editions().retagged().first(1).isEmpty()
        && mongo.editions().current().equals(Optional.of(edition))) {
      indexer.writeRetagged(
          edition,
          id -> Optional.ofNullable(mongo.editions().movies(edition).find(Filters.eq(id)).first()));
    }
  }
}
