package dev.reelhouse.online.realtime;

import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Topics;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Resends all of MongoDB's live ratings and tags to the topics. Repeating an event that was not
 * lost changes nothing.
 *
 * <p>Other producers' ratings are in MongoDB only once the lists stage has read them, and their
 * tags never are. Those cannot be recovered if they expire unread.
 */
record Refill(Mongo mongo, Topics topics) {
  private static final List<Header> FROM_SITE =
      List.of(new RecordHeader(Topics.FROM_SITE, new byte[0]));

  /** Sends the events, and returns their number once Kafka has acknowledged them all. */
  long run() {
    Map<String, Object> settings = new HashMap<>(topics.settings());
    settings.put(ProducerConfig.ACKS_CONFIG, "all");
    AtomicLong sent = new AtomicLong();
    Queue<Future<?>> inFlight = new ArrayDeque<>();
    try (Producer<String, String> producer =
        new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      Consumer<ProducerRecord<String, String>> send =
          record -> {
            inFlight.add(producer.send(record));
            sent.incrementAndGet();
            // Stop at the first failed send, or each later send would wait for its own timeout.
            while (!inFlight.isEmpty() && inFlight.element().isDone()) {
              await(inFlight.remove());
            }
          };
      mongo
          .ratings()
          .forEach(event -> send.accept(record(topics.ratings(), event.userId(), event.line())));
      mongo
          .tags()
          .forEach(event -> send.accept(record(topics.tags(), event.userId(), event.line())));
      inFlight.forEach(Refill::await);
    }
    return sent.get();
  }

  private static ProducerRecord<String, String> record(String topic, long userId, String line) {
    return new ProducerRecord<>(topic, null, Long.toString(userId), line, FROM_SITE);
  }

  private static void await(Future<?> send) {
    try {
      send.get();
    } catch (ExecutionException e) {
      throw new KafkaException(e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }
}
