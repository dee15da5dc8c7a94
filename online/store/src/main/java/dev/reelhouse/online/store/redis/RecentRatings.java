package dev.reelhouse.online.store.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.scoring.RealtimeList;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.document.KnownUser;
import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.warehouse.SiteUsers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import redis.clients.jedis.AbstractPipeline;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.Response;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.resps.ScanResult;

/**
 * Each user's latest events, as a Redis list of their lines. It is a cache of MongoDB: a list that
 * is missing is rebuilt from there.
 *
 * <p>Each instance counts its writes, both in memory and in Redis. If the counts differ, then Redis
 * has missed a write or lost one, and the lists that may be stale are dropped.
 */
public final class RecentRatings implements AutoCloseable {
  public static final int LENGTH = RealtimeList.LATEST;

  /**
   * The Lua script that merges lines into a list, whatever their order. It returns nil if the list
   * is missing and is not to be created.
   */
  private static final String MERGE = script();

  private static final String SITE = "site";
  private static final int CONNECTIONS = 32;
  private static final int KEYS_AT_A_TIME = 1000;
  private static final long UNKNOWN = -1;
  private static final Duration COUNT_KEPT_FOR = Duration.ofDays(1);

  private final RedisClient redis;
  private final String prefix;
  private final String writer = UUID.randomUUID().toString();
  private long writes = UNKNOWN;

  public RecentRatings(Addresses addresses) {
    URI url = Addresses.parse(Addresses.REDIS, addresses.redis(), "redis");
    ConnectionPoolConfig pool = new ConnectionPoolConfig();
    pool.setMaxTotal(CONNECTIONS);
    pool.setMaxIdle(CONNECTIONS);
    pool.setMaxWait(Duration.ofSeconds(1));
    // A connection from before a restart of Redis is replaced, rather than failing a request.
    pool.setTestOnBorrow(true);
    URI withPort =
        url.getPort() < 0
            ? URI.create(
                url.toString().replace(url.getRawAuthority(), url.getRawAuthority() + ":6379"))
            : url;
    redis =
        RedisClient.builder()
            .hostAndPort(withPort.getHost(), withPort.getPort())
            .clientConfig(DefaultJedisClientConfig.builder(withPort).build())
            .poolConfig(pool)
            .build();
    prefix = "reelhouse:" + addresses.database() + ":recent:";
  }

  public void ping() {
    redis.ping();
  }

  /** Adds events to users' lists, and gives each list's lines, the latest first. */
  public synchronized Map<Long, List<String>> add(
      Mongo mongo, Edition edition, Map<Long, List<RatingEvent>> byUser) {
    long expected = writes + 1;
    writes = UNKNOWN;
    Map<Long, List<String>> lists = merge(edition, byUser, false);
    long counted = count(edition);
    if (counted != expected) {
      dropLive(mongo, edition);
      lists.clear();
    }
    Map<Long, List<RatingEvent>> missing = new HashMap<>();
    byUser.forEach(
        (userId, events) -> {
          if (!lists.containsKey(userId)) {
            missing.put(
                userId,
                Stream.concat(stored(mongo, edition, userId).stream(), events.stream()).toList());
          }
        });
    lists.putAll(merge(edition, missing, true));
    writes = counted;
    return lists;
  }

  /** Drops a user's list. If Redis is down, the next {@link #add} that succeeds does so. */
  public synchronized void remove(Edition edition, long userId) {
    try {
      redis.unlink(key(edition, userId));
    } catch (JedisException e) {
      writes = UNKNOWN;
    }
  }

  /**
   * Writes the lists of a new edition. It skips the site's accounts, whose lists belong to no
   * edition.
   */
  public void publish(Edition edition, List<KnownUser> users) {
    try (AbstractPipeline pipeline = redis.pipelined()) {
      List<Response<Long>> replies =
          users.stream()
              .filter(user -> !SiteUsers.contains(user.userId()) && !user.recent().isEmpty())
              .map(
                  user ->
                      pipeline.rpush(
                          key(edition, user.userId()), user.recent().toArray(String[]::new)))
              .toList();
      pipeline.sync();
      // Reading a reply throws the error that Redis gave, if any.
      replies.forEach(reply -> requireNonNull(reply.get()));
    }
  }

  public void drop(Predicate<String> version) {
    ScanParams ours = new ScanParams().match(prefix + "[0-9]*").count(KEYS_AT_A_TIME);
    String cursor = ScanParams.SCAN_POINTER_START;
    do {
      ScanResult<String> page = redis.scan(cursor, ours);
      String[] keys =
          page.getResult().stream()
              .filter(key -> version.test(key.substring(prefix.length()).split(":", 2)[0]))
              .toArray(String[]::new);
      if (keys.length > 0) {
        redis.unlink(keys);
      }
      cursor = page.getCursor();
    } while (!cursor.equals(ScanParams.SCAN_POINTER_START));
  }

  @Override
  public void close() {
    redis.close();
  }

  /**
   * Reads a user's latest events from MongoDB, the latest first. It merges live and published
   * events, and keeps the latest for each movie.
   */
  public static List<RatingEvent> stored(Mongo mongo, Edition edition, long userId) {
    Stream<RatingEvent> published =
        mongo.editions().user(edition, userId).recent().stream().map(RatingEvent::parse);
    Set<Long> seen = new HashSet<>();
    return Stream.concat(mongo.ratings().latest(userId, LENGTH).stream(), published)
        .sorted(RatingEvent.LATEST_FIRST)
        .filter(event -> seen.add(event.movieId()))
        .limit(LENGTH)
        .toList();
  }

  /**
   * Merges events into users' lists, and returns the lists. Users who have no list are skipped,
   * unless {@code create} is set.
   */
  private Map<Long, List<String>> merge(
      Edition edition, Map<Long, List<RatingEvent>> byUser, boolean create) {
    Map<Long, List<String>> lists = new HashMap<>();
    if (byUser.isEmpty()) {
      return lists;
    }
    Map<Long, Response<Object>> replies = new HashMap<>();
    try (AbstractPipeline pipeline = redis.pipelined()) {
      byUser.forEach(
          (userId, events) -> {
            List<String> arguments =
                new ArrayList<>(List.of(Integer.toString(LENGTH), Boolean.toString(create)));
            events.forEach(event -> arguments.add(event.line()));
            replies.put(userId, pipeline.eval(MERGE, List.of(key(edition, userId)), arguments));
          });
      pipeline.sync();
    }
    replies.forEach(
        (userId, reply) -> {
          if (reply.get() instanceof List<?> lines) {
            lists.put(userId, lines.stream().map(Object::toString).toList());
          }
        });
    return lists;
  }

  /**
   * Increments and returns this instance's write counter in Redis. Each edition has its own
   * counter, since a publish may write a list just before the user's first event.
   */
  private long count(Edition edition) {
    String key = prefix + edition.version() + ":writes:" + writer;
    try (AbstractPipeline pipeline = redis.pipelined()) {
      Response<Long> count = pipeline.incr(key);
      pipeline.expire(key, COUNT_KEPT_FOR.toSeconds());
      pipeline.sync();
      return count.get();
    }
  }

  /**
   * Drops the lists of deleted users and of users with live ratings. The other lists are as they
   * were published, and cannot be stale.
   */
  private void dropLive(Mongo mongo, Edition edition) {
    List<String> keys =
        Stream.concat(mongo.ratings().userIds().stream(), mongo.deletedUsers().all().stream())
            .map(userId -> key(edition, userId))
            .toList();
    for (int from = 0; from < keys.size(); from += KEYS_AT_A_TIME) {
      redis.unlink(
          keys.subList(from, Math.min(keys.size(), from + KEYS_AT_A_TIME)).toArray(String[]::new));
    }
  }

  private String key(Edition edition, long userId) {
    return prefix + (SiteUsers.contains(userId) ? SITE : edition.version()) + ":" + userId;
  }

  private static String script() {
    try (InputStream in = RecentRatings.class.getResourceAsStream("/reelhouse/merge-recent.lua")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
