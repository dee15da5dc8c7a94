package dev.reelhouse.online.store.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelhouse.modeling.serving.RealtimeList;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.AbstractPipeline;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.Response;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.resps.ScanResult;

/**
 * Each user's latest events, as a Redis list of their lines. It is a cache of MongoDB: a list that
 * is missing is rebuilt from there.
 */
public final class RecentRatings implements AutoCloseable {
  public static final int LENGTH = RealtimeList.LATEST;

  /** Merges lines into a list, whatever order they come in. Gives nil if there is no list. */
  private static final String MERGE = script();

  private static final String SITE = "site";
  private static final int CONNECTIONS = 32;

  private final RedisClient redis;
  private final String prefix;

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

  /** Adds events to a user's list, and gives the list, the latest first. */
  public List<RatingEvent> add(
      Mongo mongo, Edition edition, long userId, List<RatingEvent> events) {
    String key = key(edition, userId);
    List<String> lines = events.stream().map(RatingEvent::line).toList();
    Object merged = merge(key, false, lines);
    if (merged == null) {
      Stream<RatingEvent> all =
          Stream.concat(stored(mongo, edition, userId).stream(), events.stream());
      merged = merge(key, true, all.map(RatingEvent::line).toList());
    }
    return ((List<?>) requireNonNull(merged))
        .stream().map(line -> RatingEvent.parse(line.toString())).toList();
  }

  /** Writes the lists of a new edition. Those of the site's accounts belong to none. */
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
    ScanParams ours = new ScanParams().match(prefix + "[0-9]*").count(1000);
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
   * A user's latest events as MongoDB has them, the latest first: those of the edition, under those
   * since.
   */
  public static List<RatingEvent> stored(Mongo mongo, Edition edition, long userId) {
    Stream<RatingEvent> published =
        mongo.editions().user(edition, userId).recent().stream().map(RatingEvent::parse);
    Set<Long> seen = new HashSet<>();
    return Stream.concat(mongo.ratings().of(userId).stream(), published)
        .sorted(RatingEvent.LATEST_FIRST)
        .filter(event -> seen.add(event.movieId()))
        .limit(LENGTH)
        .toList();
  }

  private @Nullable Object merge(String key, boolean create, List<String> lines) {
    List<String> arguments =
        new ArrayList<>(List.of(Integer.toString(LENGTH), Boolean.toString(create)));
    arguments.addAll(lines);
    return redis.eval(MERGE, List.of(key), arguments);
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
