package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.document.Edition;
import dev.reelhouse.online.store.mongo.Editions;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;

/**
 * The Kafka Streams job that runs the {@link Routes}. It delivers at least once, which is enough
 * because the later stages are idempotent.
 */
public final class Relay {
  private static final Duration EDITION_FRESH_FOR = Duration.ofSeconds(1);

  private final Editions editions;
  private Edition edition;
  private long readAt = System.nanoTime();

  private Relay(Editions editions) {
    this.editions = editions;
    this.edition = editions.require();
  }

  /** Runs the relay. The only argument is the database's name. */
  public static void main(String[] args) {
    Program.run(() -> run(Topics.fromEnvironment(args[0]), Addresses.fromEnvironment(args[0])));
  }

  /** Runs the relay until it fails. It never returns normally. */
  public static void run(Topics topics, Addresses addresses)
      throws ExecutionException, InterruptedException {
    topics.create();
    new RelayGroup(topics).prepare();
    try (Mongo mongo = new Mongo(addresses)) {
      new Relay(mongo.editions()).route(topics);
    }
  }

  private void route(Topics topics) throws ExecutionException, InterruptedException {
    Properties settings = new Properties();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.group(Stage.RELAY));
    settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 500);
    settings.put(
        StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
    settings.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 5);
    settings.putAll(topics.settings());
    // These are Kafka's defaults too, but are set explicitly because other values can lose events.
    settings.put(StreamsConfig.consumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest");
    settings.put(StreamsConfig.producerPrefix(ProducerConfig.ACKS_CONFIG), "all");
    CompletableFuture<Void> failure = new CompletableFuture<>();
    try (KafkaStreams streams =
        new KafkaStreams(new Routes(topics, this::edition).topology(), settings)) {
      streams.setUncaughtExceptionHandler(
          error -> {
            failure.completeExceptionally(error);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
          });
      streams.start();
      failure.get();
    }
  }

  private synchronized Edition edition() {
    if (System.nanoTime() - readAt > EDITION_FRESH_FOR.toNanos()) {
      edition = editions.require();
      readAt = System.nanoTime();
    }
    return edition;
  }
}
