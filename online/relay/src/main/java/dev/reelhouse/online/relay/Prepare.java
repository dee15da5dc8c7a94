package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.store.redis.RecentRatings;
import dev.reelhouse.online.topics.Topics;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Checks the settings and creates the topics before the stream's jobs start, so that a wrong
 * setting gives one clear error and not a restart loop.
 */
public final class Prepare {
  private Prepare() {}

  /** Runs the checks. The only argument is the database's name. */
  public static void main(String[] args) {
    Program.run(() -> run(Topics.fromEnvironment(args[0]), Addresses.fromEnvironment(args[0])));
  }

  public static void run(Topics topics, Addresses addresses) {
    // This refuses the settings that could skip an event.
    topics.settings();
    try (Mongo mongo = new Mongo(addresses)) {
      mongo.editions().require();
    }
    requireTrustedRedis(addresses);
    topics.create();
  }

  /**
   * Fails if Redis's certificate is not trusted. A Redis that is merely down is tolerated, since
   * the stream can run without it.
   */
  private static void requireTrustedRedis(Addresses addresses) {
    try (RecentRatings redis = new RecentRatings(addresses)) {
      redis.ping();
    } catch (JedisException e) {
      if (Program.isUntrusted(e)) {
        throw e;
      }
    }
  }
}
