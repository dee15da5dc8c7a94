package dev.reelhouse.online.store.redis;

import dev.reelhouse.online.store.Addresses;
import java.net.URI;
import java.util.Set;
import java.util.stream.Collectors;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.resps.ScanResult;

/**
 * Erases users from Redis, in every edition. Unlike {@link RecentRatings#remove}, it fails if Redis
 * does.
 */
public final class UserKeys {
  private static final int DEFAULT_PORT = 6379;
  private static final int KEYS_AT_A_TIME = 1000;

  private UserKeys() {}

  /** Removes the database's keys that end in one of the ids, and returns their number. */
  public static long erase(Addresses addresses, Set<Long> userIds) {
    Set<String> users = userIds.stream().map(Object::toString).collect(Collectors.toSet());
    URI url = Addresses.parse(Addresses.REDIS, addresses.redis(), "redis");
    int port = url.getPort() < 0 ? DEFAULT_PORT : url.getPort();
    URI withPort =
        url.getPort() < 0
            ? URI.create(
                url.toString().replace(url.getRawAuthority(), url.getRawAuthority() + ":" + port))
            : url;
    ScanParams ours =
        new ScanParams()
            .match("reelhouse:" + addresses.database() + ":recent:*")
            .count(KEYS_AT_A_TIME);
    long removed = 0;
    try (RedisClient redis =
        RedisClient.builder()
            .hostAndPort(url.getHost(), port)
            .clientConfig(DefaultJedisClientConfig.builder(withPort).build())
            .build()) {
      String cursor = ScanParams.SCAN_POINTER_START;
      do {
        ScanResult<String> page = redis.scan(cursor, ours);
        String[] keys =
            page.getResult().stream()
                .filter(key -> users.contains(key.substring(key.lastIndexOf(':') + 1)))
                .toArray(String[]::new);
        removed += keys.length == 0 ? 0 : redis.unlink(keys);
        cursor = page.getCursor();
      } while (!cursor.equals(ScanParams.SCAN_POINTER_START));
    }
    return removed;
  }
}
