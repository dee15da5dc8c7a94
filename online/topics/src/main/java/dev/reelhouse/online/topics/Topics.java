package dev.reelhouse.online.topics;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.Reader;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * One database's topics and consumer groups, and how to reach the brokers.
 *
 * @param settings those of every Kafka client. They may hold passwords, so they are never shown.
 */
public record Topics(String database, Map<String, String> settings) {
  /** Lines of the rating log, of every database. */
  public static final String LOG = "reelhouse-log";

  /** The header of an event that came from the site, and so is in MongoDB already. */
  public static final String FROM_SITE = "reelhouse-site";

  /** No stage reads it. A Flume agent with a Kafka sink may send to it, to keep from pausing. */
  private static final String PULSE = "reelhouse-pulse";

  private static final String URL = "REELHOUSE_KAFKA_URL";
  private static final String CONFIG = "REELHOUSE_KAFKA_CONFIG";
  private static final String PATIENCE_MS = "10000";

  /** A call to the brokers. */
  public interface Call<T> {
    T on(Admin admin) throws ExecutionException, InterruptedException;
  }

  public static Topics fromEnvironment(String database) {
    return from(System.getenv(), database);
  }

  public static Topics from(Map<String, String> environment, String database) {
    Map<String, String> settings = new HashMap<>();
    String file = environment.getOrDefault(CONFIG, "");
    if (!file.isEmpty()) {
      Properties own = new Properties();
      try (Reader in = Files.newBufferedReader(Path.of(file))) {
        own.load(in);
      } catch (IOException e) {
        throw new RefusedException(
            "Cannot read " + file + ". Correct " + CONFIG + ", or unset it.", e);
      }
      own.stringPropertyNames().forEach(key -> settings.put(key, own.getProperty(key)));
    }
    settings.put(
        CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, Addresses.variable(environment, URL));
    return new Topics(database, settings);
  }

  public static boolean areConfigured() {
    return !System.getenv().getOrDefault(URL, "").isBlank();
  }

  public String ratings() {
    return name("ratings");
  }

  public String tags() {
    return name("tags");
  }

  public String deadLetters() {
    return name("dead-letters");
  }

  /** The consumer group in which a stage records how far it has read. */
  public String group(Stage stage) {
    return name(stage.toString());
  }

  public List<String> readBy(Stage stage) {
    return switch (stage) {
      case RELAY -> List.of(LOG);
      case LISTS -> List.of(ratings());
      case WAREHOUSE -> List.of(ratings(), tags());
    };
  }

  /**
   * Creates those that are missing, with the brokers' default partitions and replicas. It needs no
   * right to create one that exists.
   */
  public void create() {
    Set<String> existing = ask(admin -> admin.listTopics().names().get());
    Stream.of(LOG, ratings(), tags(), deadLetters())
        .filter(name -> !existing.contains(name))
        .forEach(name -> ask(admin -> create(admin, name)));
    if (!existing.contains(PULSE)) {
      try {
        ask(admin -> create(admin, PULSE));
      } catch (RefusedException e) {
        // The stream does without it.
      }
    }
  }

  /** For the caller to close. */
  public Admin admin() {
    Map<String, Object> own = new HashMap<>(settings);
    own.putIfAbsent(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MS);
    own.putIfAbsent(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MS);
    return Admin.create(own);
  }

  /** A failure becomes one line for the user. */
  public <T> T ask(Call<T> call) {
    try (Admin admin = admin()) {
      return call.on(admin);
    } catch (ExecutionException | KafkaException e) {
      String reason =
          String.valueOf(requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("\\. .*|\\.$", "");
      throw new ReelhouseException(Program.unusable("Kafka", reason, URL), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return "the topics of " + database;
  }

  /** False if another client has done so first. */
  private static boolean create(Admin admin, String name)
      throws ExecutionException, InterruptedException {
    try {
      admin
          .createTopics(List.of(new NewTopic(name, Optional.empty(), Optional.empty())))
          .all()
          .get();
      return true;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TopicExistsException) {
        return false;
      }
      if (e.getCause() instanceof AuthorizationException) {
        throw new RefusedException(
            "Cannot create the topic "
                + name
                + ": Kafka does not allow it. Have it created, with the right to read and write it.",
            e);
      }
      throw e;
    }
  }

  /** With dashes, since Kafka takes a dot for an underscore, which a database's name may hold. */
  private String name(String part) {
    return "reelhouse-" + database + "-" + part;
  }
}
