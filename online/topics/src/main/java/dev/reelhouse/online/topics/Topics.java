package dev.reelhouse.online.topics;

import dev.reelhouse.online.store.Program;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;

/** One database's topics and consumer groups, and how to reach the brokers. */
public final class Topics {
  /** The topic that holds the rating log's lines, for all databases. */
  public static final String LOG = "reelhouse-log";

  /** The header of an event that came from the site, and so is in MongoDB already. */
  public static final String FROM_SITE = "reelhouse-site";

  private static final String TIMEOUT_MS = "10000";

  private final String database;
  private final ClientSettings clients;

  /** A call to the brokers. */
  public interface Call<T> {
    T on(Admin admin) throws ExecutionException, InterruptedException;
  }

  private Topics(String database, ClientSettings clients) {
    this.database = database;
    this.clients = clients;
  }

  public static Topics fromEnvironment(String database) {
    return from(System.getenv(), database);
  }

  public static Topics from(Map<String, String> environment, String database) {
    return new Topics(database, new ClientSettings(environment));
  }

  public static boolean areConfigured() {
    return !System.getenv().getOrDefault(ClientSettings.URL, "").isBlank();
  }

  public String database() {
    return database;
  }

  /** Returns the settings for producers and consumers. Refuses any that could skip an event. */
  public Map<String, String> settings() {
    return clients.ofStages();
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
   * Creates the missing topics, with the brokers' default partitions and replicas. If all exist, it
   * needs no right to create topics.
   */
  public void create() {
    Set<String> existing = ask(admin -> admin.listTopics().names().get());
    Stream.of(LOG, ratings(), tags(), deadLetters())
        .filter(name -> !existing.contains(name))
        .forEach(name -> ask(admin -> create(admin, name)));
  }

  /** Opens an admin client, which the caller must close. */
  public Admin admin() {
    Map<String, Object> own = new HashMap<>(clients.ofAdmin());
    own.putIfAbsent(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MS);
    own.putIfAbsent(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MS);
    return Admin.create(own);
  }

  /**
   * Makes a call with a new admin client, and turns a failure into a one-line error for the user.
   */
  public <T> T ask(Call<T> call) {
    try (Admin admin = admin()) {
      return call.on(admin);
    } catch (ExecutionException | KafkaException e) {
      throw new ReelhouseException(Program.unusable("Kafka", e, ClientSettings.URL), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return "the topics of " + database;
  }

  /** Creates a topic. Returns false if another client has created it first. */
  private static boolean create(Admin admin, String name)
      throws ExecutionException, InterruptedException {
    try {
      // Events are keyed by user, so compaction would keep only the last of each user.
      NewTopic topic =
          new NewTopic(name, Optional.empty(), Optional.empty())
              .configs(
                  Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE));
      admin.createTopics(List.of(topic)).all().get();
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

  /**
   * Returns a topic's or group's name. It joins with dashes, since in Kafka a dot collides with an
   * underscore, which a database's name may hold.
   */
  private String name(String part) {
    return "reelhouse-" + database + "-" + part;
  }
}
