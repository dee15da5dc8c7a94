package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The online group's Kafka broker, and the Flume agent that feeds it the rating log. */
final class EventServers {
  private static final String BROKER =
      """
      process.roles=broker,controller
      node.id=1
      listeners=PLAINTEXT://127.0.0.1:%1$s,CONTROLLER://127.0.0.1:%2$s
      advertised.listeners=PLAINTEXT://127.0.0.1:%1$s
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@127.0.0.1:%2$s
      log.dirs=kafka/data
      offsets.topic.num.partitions=1
      offsets.topic.replication.factor=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      group.initial.rebalance.delay.ms=0
      broker.heartbeat.interval.ms=1000
      broker.session.timeout.ms=4000
      """;

  private static final String QUIET = "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn";

  private final Layout layout;
  private final Daemon kafka;
  private final Daemon flume;

  EventServers(Layout layout) {
    this.layout = layout;
    kafka = new Daemon(layout, "kafka", List.of("kafka", "kafka-controller"));
    flume = new Daemon(layout, "flume", List.of());
  }

  List<Daemon> daemons() {
    return List.of(kafka, flume);
  }

  void start(Ports ports) throws IOException, InterruptedException {
    startKafka(ports);

    Path links = Files.createDirectories(Path.of(ratingLog() + ".links"));
    Path positions = links.resolve("positions.json");
    Instant before = flume.isRunning() ? Instant.MIN : Instant.now();
    flume.start(
        layout.java(
            "flume",
            "-Xmx512m",
            QUIET,
            "org.apache.flume.node.Application",
            "--name",
            "reelhouse",
            "--no-reload-conf",
            "--conf-file",
            layout.home().resolve("conf/flume.properties")),
        variables(ports));
    kafka.awaitPort();
    // Flume has no port to probe, but saves its positions file every few seconds once it runs.
    ratingLog().toFile().createNewFile();
    flume.await(() -> Instant.ofEpochMilli(positions.toFile().lastModified()).isAfter(before));
  }

  Map<String, String> variables(Ports ports) {
    return new TreeMap<>(
        Map.of(
            "REELHOUSE_KAFKA_URL",
            "127.0.0.1:" + ports.get("kafka"),
            "REELHOUSE_RATING_LOG",
            ratingLog().toString()));
  }

  private void startKafka(Ports ports) throws IOException, InterruptedException {
    if (kafka.isRunning()) {
      return;
    }
    Path settings = layout.folder("kafka").resolve("server.properties");
    Files.writeString(
        settings, BROKER.formatted(ports.get("kafka"), ports.get("kafka-controller")));
    if (!Files.exists(settings.resolveSibling("data/meta.properties"))) {
      kafka.prepare(
          layout.java(
              "kafka",
              QUIET,
              "kafka.tools.StorageTool",
              "format",
              "--cluster-id",
              "reelhouse-sandbox",
              "--config",
              settings));
    }
    kafka.start(layout.java("kafka", "-Xmx768m", QUIET, "kafka.Kafka", settings), Map.of());
  }

  private Path ratingLog() {
    return layout.state().resolveSibling("site/ratings.log");
  }
}
