package dev.reelhouse.online.server.health;

import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.Unit;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Counts and times requests. Labels never hold a client's text, which bounds their cardinality. A
 * request that is refused before it reaches a route has the route "other".
 */
final class RequestMetrics extends OncePerRequestFilter {
  private static final String OTHER = "other";
  private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "DELETE");

  private final Histogram durations;

  RequestMetrics(PrometheusRegistry registry) {
    durations =
        Histogram.builder()
            .name("reelhouse_request_duration_seconds")
            .help("The time to answer a request")
            .unit(Unit.SECONDS)
            .labelNames("method", "route", "status")
            .classicOnly()
            .withoutExemplars()
            .register(registry);
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    long start = System.nanoTime();
    int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    try {
      chain.doFilter(request, response);
      status = response.getStatus();
    } finally {
      Object route = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
      durations
          .labelValues(
              METHODS.contains(request.getMethod()) ? request.getMethod() : OTHER,
              Objects.toString(route, OTHER),
              Integer.toString(status))
          .observe(Unit.nanosToSeconds(System.nanoTime() - start));
    }
  }
}
