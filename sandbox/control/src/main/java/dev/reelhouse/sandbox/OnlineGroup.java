package dev.reelhouse.sandbox;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the site needs: MongoDB, Redis, OpenSearch, Kafka and Flume. */
final class OnlineGroup implements Group {
  private final Layout layout;
  private final MongoServer mongo;
  private final RedisServer redis;
  private final Daemon search;
  private final EventServers events;

  OnlineGroup(Layout layout) {
    this.layout = layout;
    events = new EventServers(layout);
    mongo = new MongoServer(layout);
    redis = new RedisServer(layout);
    search = new Daemon(layout, "opensearch", List.of("opensearch", "opensearch-transport"));
  }

  @Override
  public String name() {
    return "online";
  }

  @Override
  public List<Daemon> daemons() {
    return Stream.concat(
            Stream.of(mongo.daemon(), redis.daemon(), search), events.daemons().stream())
        .toList();
  }

  @Override
  public void start() throws IOException, InterruptedException {
    Ports ports = new Ports(layout);
    for (Daemon daemon : daemons()) {
      for (String port : daemon.isRunning() ? List.<String>of() : daemon.ports()) {
        ports.claim(port);
      }
    }
    layout.folder("tmp");
    search.start(
        layout.java(
            "search",
            "-Xmx1g",
            "dev.reelhouse.sandbox.search.LoopbackNode",
            layout.folder("opensearch"),
            ports.get("opensearch"),
            ports.get("opensearch-transport")),
        Map.of());
    mongo.start(ports);
    redis.start(ports);
    events.start(ports);
    for (Daemon daemon : List.of(mongo.daemon(), redis.daemon(), search)) {
      daemon.awaitPort();
    }
    int http = ports.get("opensearch");
    search.await(() -> Http.page(http, "/_cluster/health").matches("(?s).*\"(green|yellow)\".*"));
  }

  @Override
  public Map<String, String> programs() throws IOException {
    return Map.of(mongo.daemon().name(), mongo.program(), redis.daemon().name(), redis.program());
  }

  @Override
  public List<String> exports() throws IOException {
    Ports ports = new Ports(layout);
    Map<String, String> variables = new TreeMap<>(events.variables(ports));
    variables.put("REELHOUSE_MONGO_URL", "mongodb://127.0.0.1:" + ports.get("mongo"));
    variables.put("REELHOUSE_REDIS_URL", "redis://127.0.0.1:" + ports.get("redis"));
    variables.put("REELHOUSE_SEARCH_URL", "http://127.0.0.1:" + ports.get("opensearch"));
    return variables.entrySet().stream()
        .map(each -> each.getKey() + "=" + Layout.quote(each.getValue()))
        .toList();
  }
}
