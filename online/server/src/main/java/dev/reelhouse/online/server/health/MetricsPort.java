package dev.reelhouse.online.server.health;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.topics.Topics;
import dev.reelhouse.warehouse.ReelhouseException;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetAddress;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;

/** Serves {@code /metrics} to Prometheus, on loopback whatever {@code --host} is. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("reelhouse.metrics-port")
class MetricsPort {
  private final PrometheusRegistry registry = new PrometheusRegistry();

  @Bean
  HTTPServer metricsServer(@Value("${reelhouse.metrics-port}") int port) {
    try {
      HTTPServer server =
          HTTPServer.builder()
              .inetAddress(InetAddress.getLoopbackAddress())
              .port(port)
              .registry(registry)
              .buildAndStart();
      Program.tell("The metrics are at http://127.0.0.1:" + server.getPort() + "/metrics");
      return server;
    } catch (IOException e) {
      throw new ReelhouseException(
          "Cannot listen on --metrics-port " + port + ": " + e.getMessage() + ". Choose another.");
    }
  }

  /**
   * Registers the metrics filter before the security filter, so that refused requests count too.
   */
  @Bean
  FilterRegistrationBean<RequestMetrics> requestMetrics() {
    FilterRegistrationBean<RequestMetrics> filter =
        new FilterRegistrationBean<>(new RequestMetrics(registry));
    filter.setOrder(Ordered.HIGHEST_PRECEDENCE + 1);
    return filter;
  }

  @Bean
  StoreMetrics storeMetrics(StoreHealth health, Addresses addresses) {
    return new StoreMetrics(
        registry,
        health,
        Topics.areConfigured() ? Topics.fromEnvironment(addresses.database()) : null);
  }
}
