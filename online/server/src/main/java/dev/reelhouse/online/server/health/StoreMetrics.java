package dev.reelhouse.online.server.health;

import dev.reelhouse.online.topics.Lag;
import dev.reelhouse.online.topics.Topics;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.annotation.Scheduled;

/**
 * Gauges for the state of the stores and the stream. They are refreshed in the background every
 * five seconds, so a scrape never waits.
 */
final class StoreMetrics implements AutoCloseable {
  private final StoreHealth health;
  private final @Nullable Topics topics;
  private final Gauge up;
  private final Gauge waiting;
  private final Gauge expired;
  private final Gauge deadLetters;
  private @Nullable Admin admin;

  /** Registers the gauges. Kafka is not monitored if {@code topics} is null. */
  StoreMetrics(PrometheusRegistry registry, StoreHealth health, @Nullable Topics topics) {
    this.health = health;
    this.topics = topics;
    up = gauge(registry, "store_up", "1 if the store answers, else 0", "store");
    waiting = gauge(registry, "stream_lag_events", "The events that wait for a stage", "stage");
    expired =
        gauge(
            registry, "stream_expired_events", "The events that Kafka has dropped unread", "stage");
    deadLetters = gauge(registry, "stream_dead_letters", "The malformed records", "topic");
  }

  @Scheduled(fixedDelay = 5000)
  void read() throws InterruptedException {
    health.up().forEach((store, answers) -> up.labelValues(store).set(answers ? 1 : 0));
    if (topics != null) {
      up.labelValues("kafka").set(readLag(topics) ? 1 : 0);
    }
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  /**
   * Updates the stream's gauges, and returns whether Kafka answered. If not, it clears them, so
   * that an unknown lag is not mistaken for zero.
   */
  private boolean readLag(Topics stream) throws InterruptedException {
    try {
      if (admin == null) {
        admin = stream.admin();
      }
      Lag.of(admin, stream)
          .ifPresent(
              lag -> {
                lag.waiting()
                    .forEach(
                        (stage, n) -> waiting.labelValues(stage.toString()).set(n.doubleValue()));
                lag.expired()
                    .forEach(
                        (stage, n) -> expired.labelValues(stage.toString()).set(n.doubleValue()));
                deadLetters.labelValues(stream.deadLetters()).set((double) lag.deadLetters());
              });
      return true;
    } catch (ExecutionException | KafkaException e) {
      List.of(waiting, expired, deadLetters).forEach(Gauge::clear);
      return false;
    }
  }

  private static Gauge gauge(PrometheusRegistry registry, String name, String help, String label) {
    return Gauge.builder()
        .name("reelhouse_" + name)
        .help(help)
        .labelNames(label)
        .register(registry);
  }
}
