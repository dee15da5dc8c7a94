package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.connection.ClusterDescription;
import com.mongodb.connection.ServerDescription;
import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.warehouse.RefusedException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns a connection string into the driver's settings. The driver only logs an option that it does
 * not know or cannot read, even one about TLS, so those are refused here.
 *
 * <p>Options that allow stale reads are refused too: a secondary may still have an ended session or
 * an old rating, and with w=0 a read could miss a finished write.
 */
final class MongoUrl {
  private static final int SELECTION_TIMEOUT_SECONDS = 3;
  private static final int WRITE_TIMEOUT_SECONDS = 20;

  /** The driver's options that take true or false, in lower case. */
  private static final Set<String> SWITCHES =
      words(
          """
          directconnection enableoverloadretargeting j journal loadbalanced retryreads retrywrites
          safe ssl sslinvalidhostnameallowed tls tlsallowinvalidhostnames tlsinsecure""");

  /** The driver's other options. */
  private static final Set<String> OPTIONS =
      words(
          """
          appname authmechanism authmechanismproperties authsource compressors connecttimeoutms
          gssapiservicename heartbeatfrequencyms localthresholdms maxadaptiveretries maxconnecting
          maxidletimems maxlifetimems maxpoolsize maxstalenessseconds minpoolsize proxyhost
          proxypassword proxyport proxyusername readconcernlevel readpreference readpreferencetags
          replicaset servermonitoringmode serverselectiontimeoutms sockettimeoutms
          srvallowedhostssuffix srvmaxhosts srvservicename timeoutms uuidrepresentation w
          waitqueuetimeoutms wtimeout wtimeoutms zlibcompressionlevel""");

  private static final Set<String> BOOLEANS = words("true false yes no 1 0");

  private final ConnectionString url;

  MongoUrl(String text) {
    try {
      url = new ConnectionString(text);
    } catch (IllegalArgumentException e) {
      throw Addresses.malformed(Addresses.MONGO, "mongodb://[user:password@]host:port[/database]");
    }
    if (!requireNonNullElse(url.getReadPreference(), ReadPreference.primary())
        .equals(ReadPreference.primary())) {
      throw refusal(
          "readPreference",
          "a secondary may still have a session that has ended, or an old rating. Remove it.");
    }
    Set<String> seen = new HashSet<>();
    for (String option : text.replaceFirst("(?s)[^?]*[?]?", "").split("[&;]", -1)) {
      if (!option.isEmpty()) {
        String[] parts = option.split("=", 2);
        check(parts[0], parts[1].toLowerCase(Locale.ROOT), seen);
      }
    }
  }

  @Nullable String database() {
    return url.getDatabase();
  }

  MongoClientSettings settings() {
    return MongoClientSettings.builder()
        .applyToClusterSettings(
            cluster ->
                cluster
                    .serverSelectionTimeout(SELECTION_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                    .serverSelector(MongoUrl::primaries))
        .applyToSocketSettings(socket -> socket.readTimeout(1, TimeUnit.MINUTES))
        .applyConnectionString(url)
        .writeConcern(durable())
        .build();
  }

  /**
   * Selects only primaries. Given a single host, the driver would read from it even while it is a
   * secondary.
   */
  private static List<ServerDescription> primaries(ClusterDescription cluster) {
    return cluster.getServerDescriptions().stream().filter(ServerDescription::isPrimary).toList();
  }

  /** Validates one option. Its value may be a secret, so no message shows it. */
  private void check(String name, String value, Set<String> seen) {
    String key = name.toLowerCase(Locale.ROOT);
    boolean aboutTls = key.matches("(tls|ssl).+");
    if (!SWITCHES.contains(key) && !OPTIONS.contains(key)) {
      throw refusal(
          name,
          "MongoDB's Java driver has no such option. "
              + (aboutTls
                  ? "Remove it, and give tls=true. In REELHOUSE_JAVA_OPTS, name a private authority"
                      + " with -Djavax.net.ssl.trustStore=FILE, and your own certificate with"
                      + " -Djavax.net.ssl.keyStore=FILE."
                  : "Correct it, or remove it."));
    }
    if (!seen.add(key)) {
      throw refusal(name, "it is given twice. Remove one.");
    }
    if (SWITCHES.contains(key) && !BOOLEANS.contains(value)) {
      throw refusal(name, "its value is not understood. Give true or false.");
    }
    if (aboutTls && !Boolean.TRUE.equals(url.getSslEnabled())) {
      throw refusal(name, "it does not turn TLS on. Give tls=true too, or remove it.");
    }
  }

  /**
   * Returns the write concern: journaled on a majority of members, unless the URL sets w or
   * journal.
   */
  private WriteConcern durable() {
    WriteConcern concern = requireNonNullElse(url.getWriteConcern(), WriteConcern.MAJORITY);
    if (concern.getWObject() == null) {
      concern = concern.withW("majority");
    }
    if (!concern.isAcknowledged()) {
      throw refusal("w=0", "the site needs answers to its writes. Remove it.");
    }
    if (!"majority".equals(concern.getWObject())
        && Set.of(ReadConcern.MAJORITY, ReadConcern.SNAPSHOT)
            .contains(requireNonNullElse(url.getReadConcern(), ReadConcern.DEFAULT))) {
      throw refusal(
          "readConcernLevel", "with this w, a read could miss a finished write. Remove either.");
    }
    if (concern.getJournal() == null) {
      concern = concern.withJournal(true);
    }
    return concern.getWTimeout(TimeUnit.SECONDS) == null
        ? concern.withWTimeout(WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        : concern;
  }

  private static RefusedException refusal(String option, String reasonAndAdvice) {
    return new RefusedException(
        "Cannot use " + option + " in " + Addresses.MONGO + ": " + reasonAndAdvice);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+", -1));
  }
}
