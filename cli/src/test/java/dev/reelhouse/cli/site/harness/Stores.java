package dev.reelhouse.cli.site.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.bson.Document;

/** The shared site's MongoDB, Redis and Kafka, as their own clients see them. */
public final class Stores implements AutoCloseable {
  private final MongoClient mongo;
  private final String database;
  private final URI redis;
  private final Map<String, Object> broker;

  public Stores(SharedSite site) {
    ConnectionString url = new ConnectionString(site.variable("REELHOUSE_MONGO_URL"));
    mongo = MongoClients.create(url);
    database = requireNonNullElse(url.getDatabase(), "movielens");
    redis = URI.create(site.variable("REELHOUSE_REDIS_URL"));
    broker = Map.of("bootstrap.servers", site.variable("REELHOUSE_KAFKA_URL"));
  }

  public MongoCollection<Document> collection(String name) {
    return mongo.getDatabase(database).getCollection(name);
  }

  /** The lines of the reply to a command. */
  public List<String> redis(String command) throws IOException {
    try (Socket socket = new Socket(redis.getHost(), redis.getPort())) {
      socket.getOutputStream().write((command + "\r\nQUIT\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }
  }

  public List<String> recentMovies(String userId) throws IOException {
    return redis("LRANGE reelhouse:movielens:recent:site:" + userId + " 0 -1").stream()
        .filter(line -> line.contains("|"))
        .map(line -> line.split("\\|")[1])
        .toList();
  }

  public void produceRating(String line) {
    produceRating("movielens", line);
  }

  public void produceRating(String hiveDatabase, String line) {
    try (var producer =
        new KafkaProducer<>(broker, new StringSerializer(), new StringSerializer())) {
      producer.send(
          new ProducerRecord<>(
              "reelhouse-" + hiveDatabase + "-ratings", line.split("\\|")[0], line));
    }
  }

  public long endOf(String topic) throws ExecutionException, InterruptedException {
    TopicPartition only = new TopicPartition(topic, 0);
    try (Admin admin = Admin.create(broker)) {
      return admin.listOffsets(Map.of(only, OffsetSpec.latest())).all().get().get(only).offset();
    }
  }

  /** Does to a topic what the end of its retention does. */
  public void expire(String topic) throws ExecutionException, InterruptedException {
    RecordsToDelete all = RecordsToDelete.beforeOffset(endOf(topic));
    try (Admin admin = Admin.create(broker)) {
      admin.deleteRecords(Map.of(new TopicPartition(topic, 0), all)).all().get();
    }
  }

  public void deleteTopics(String... topics) throws ExecutionException, InterruptedException {
    try (Admin admin = Admin.create(broker)) {
      admin.deleteTopics(List.of(topics)).all().get();
    }
  }

  @Override
  public void close() {
    mongo.close();
  }
}
