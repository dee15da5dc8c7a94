package dev.reelhouse.online.topics;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.tls.Authorities;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;

/** The user's settings of the Kafka clients. They may hold passwords, so they are never shown. */
final class ClientSettings {
  static final String URL = "REELHOUSE_KAFKA_URL";
  private static final String CONFIG = "REELHOUSE_KAFKA_CONFIG";
  private static final String SERVERS = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;
  private static final String PROTOCOL = CommonClientConfigs.SECURITY_PROTOCOL_CONFIG;

  /** The prefixes with which Kafka Streams applies a setting to one of its clients. */
  private static final Pattern PREFIX =
      Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.");

  /**
   * The settings that decide whether an event can be skipped, each with a pattern of its allowed
   * values.
   */
  private static final Map<String, String> FIXED =
      Map.of(
          "auto.offset.reset", "earliest",
          "enable.auto.commit", "false",
          "acks", "all|-1",
          "processing.guarantee", "at_least_once");

  /**
   * The settings that the user may not set at all: they identify the consumer, or change how
   * records are handled.
   */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(group|application|transactional)\\.id|(key|value)\\.(de)?serializer|interceptor\\.classes"
              + "|(.*\\.)?(exception\\.handler|timestamp\\.extractor)");

  private final Map<String, String> given;
  private final String servers;

  ClientSettings(Map<String, String> environment) {
    servers = Addresses.variable(environment, URL);
    given = read(environment.getOrDefault(CONFIG, ""));
    requireTlsIfAsked();
    // The trust store is inlined, since executors on other machines do not have the file.
    Authorities.inlineInKafka(given);
  }

  /**
   * Returns the settings for an admin client. Those that the stream sets itself are dropped, not
   * refused.
   */
  Map<String, String> ofAdmin() {
    Map<String, String> settings = new HashMap<>(given);
    settings.keySet().removeIf(key -> ownValue(key).isPresent());
    settings.put(SERVERS, servers);
    return settings;
  }

  /**
   * Returns the settings for producers and consumers. Refuses one that the stream sets itself,
   * unless it has the same value.
   */
  Map<String, String> ofStages() {
    given.forEach(
        (key, value) -> {
          if (ownValue(key).filter(own -> !value.strip().matches(own)).isPresent()) {
            throw new RefusedException(
                "Cannot use %s=%s in %s: the stream sets that itself, %s. Remove it."
                    .formatted(
                        key,
                        value,
                        CONFIG,
                        key.endsWith(SERVERS) ? "from " + URL : "so that it skips no event"));
          }
        });
    return ofAdmin();
  }

  /** Returns a pattern of a setting's allowed values; empty if the user may choose any. */
  private Optional<String> ownValue(String key) {
    String name = PREFIX.matcher(key.toLowerCase(Locale.ROOT)).replaceFirst("");
    if (name.equals(SERVERS)) {
      return Optional.of(Pattern.quote(servers));
    }
    return Optional.ofNullable(RESERVED.matcher(name).matches() ? "" : FIXED.get(name))
        .map(values -> "(?i)" + values);
  }

  /**
   * Refuses a TLS scheme in the URL, or ssl.* settings, unless security.protocol enables TLS.
   * Kafka's clients would ignore both. Under an explicit plaintext protocol, ssl.* settings are
   * allowed.
   */
  private void requireTlsIfAsked() {
    String protocol = given.getOrDefault(PROTOCOL, "").strip().toUpperCase(Locale.ROOT);
    boolean byUrl = servers.matches("(?i).*(ssl|tls)[^,]*://.*");
    boolean bySettings =
        protocol.isEmpty() && given.keySet().stream().anyMatch(key -> key.startsWith("ssl."));
    if ((byUrl || bySettings) && !protocol.endsWith("SSL")) {
      throw new RefusedException(
          "Cannot use Kafka: %s asks for TLS, but Kafka goes only by %s. Set that to SSL or SASL_SSL in the file that %s names."
              .formatted(byUrl ? URL : CONFIG, PROTOCOL, CONFIG));
    }
  }

  private static Map<String, String> read(String file) {
    Properties properties = new Properties();
    if (!file.isEmpty()) {
      try (Reader in = Files.newBufferedReader(Path.of(file))) {
        properties.load(in);
      } catch (IOException e) {
        throw new RefusedException(
            "Cannot read " + file + ". Correct " + CONFIG + ", or unset it.", e);
      }
    }
    Map<String, String> settings = new TreeMap<>();
    properties.forEach((key, value) -> settings.put(key.toString(), value.toString()));
    return settings;
  }
}
