package dev.reelhouse.online.store;

import dev.reelhouse.warehouse.RefusedException;
import java.io.Serializable;
import java.net.URI;
import java.util.Map;

/**
 * The URLs of MongoDB, Redis and the search server. They may hold passwords, so they are never
 * shown.
 *
 * @param database the Hive database, which names the site's own data in each store
 */
public record Addresses(String database, String mongo, String redis, String search)
    implements Serializable {
  public static final String MONGO = "REELHOUSE_MONGO_URL";
  public static final String REDIS = "REELHOUSE_REDIS_URL";
  public static final String SEARCH = "REELHOUSE_SEARCH_URL";

  public static Addresses fromEnvironment(String database) {
    return from(System.getenv(), database);
  }

  public static Addresses from(Map<String, String> environment, String database) {
    return new Addresses(
        database,
        variable(environment, MONGO),
        variable(environment, REDIS),
        variable(environment, SEARCH));
  }

  /** Returns the value of a required environment variable, and throws if it is unset or blank. */
  public static String variable(Map<String, String> environment, String name) {
    String value = environment.get(name);
    if (value == null || value.isBlank()) {
      throw new RefusedException(
          "Cannot find the site's servers: "
              + name
              + " is not set. Set it, or run `reelhouse sandbox up online` and"
              + " eval \"$(reelhouse sandbox env)\".");
    }
    return value.strip();
  }

  /**
   * Parses a URL that must have a host, and either the given scheme or its TLS form with an "s".
   */
  public static URI parse(String variable, String url, String scheme) {
    try {
      URI uri = URI.create(url);
      if (uri.getHost() != null && String.valueOf(uri.getScheme()).matches(scheme + "s?")) {
        requireNoOptions(variable, uri, scheme);
        return uri;
      }
    } catch (IllegalArgumentException e) {
      // Its message would show the password.
    }
    throw malformed(variable, scheme + "[s]://[user:password@]host:port");
  }

  /**
   * Rejects query options such as ssl=true, which the clients would silently ignore. The only one
   * that has an effect, and is allowed, is Redis's protocol.
   */
  private static void requireNoOptions(String variable, URI uri, String scheme) {
    String options = uri.getRawQuery();
    if (options != null && !options.matches(scheme.equals("redis") ? "(protocol=\\d)?" : "")) {
      throw new RefusedException(
          "Cannot honour the options after \"?\" in %s. Remove them, and for TLS start it with %ss://."
              .formatted(variable, scheme));
    }
  }

  public static RefusedException malformed(String variable, String form) {
    return new RefusedException(
        "Cannot read "
            + variable
            + ": it is no valid URL. Write it as "
            + form
            + ", with special characters percent-encoded.");
  }

  @Override
  public String toString() {
    return "the stores of " + database;
  }
}
