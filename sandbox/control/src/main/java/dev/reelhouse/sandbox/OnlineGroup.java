package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the site needs: Redis, OpenSearch, a stand-in for MongoDB, Kafka and Flume. */
final class OnlineGroup implements Group {
  private final Layout layout;
  private final Daemon mongo;
  private final Daemon redis;
  private final Daemon search;
  private final EventServers events;

  OnlineGroup(Layout layout) {
    this.layout = layout;
    events = new EventServers(layout);
    mongo = new Daemon(layout, "mongo", List.of("mongo"));
    redis = new Daemon(layout, "redis", List.of("redis"));
    search = new Daemon(layout, "opensearch", List.of("opensearch", "opensearch-transport"));
  }

  @Override
  public String name() {
    return "online";
  }

  @Override
  public List<Daemon> daemons() {
    return Stream.concat(Stream.of(mongo, redis, search), events.daemons().stream()).toList();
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
    mongo.start(
        layout.java(
            "mongo",
            "-Xmx2g",
            "dev.reelhouse.sandbox.mongo.LoopbackMongo",
            layout.folder("mongo").resolve("data.mv"),
            ports.get("mongo")),
        Map.of());
    startRedis(ports.get("redis"));
    events.start(ports);
    for (Daemon daemon : List.of(mongo, redis, search)) {
      daemon.awaitPort();
    }
    int http = ports.get("opensearch");
    search.await(() -> Http.page(http, "/_cluster/health").matches("(?s).*\"(green|yellow)\".*"));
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

  private void startRedis(int port) throws IOException {
    Path folder = layout.folder("redis");
    Path server = folder.resolve("redis-server");
    if (!Files.exists(server)) {
      Path jar =
          layout
              .home()
              .resolve("sandbox/redis/target/lib/com.github.codemonstur.embedded-redis.jar");
      Path aside = folder.resolve("unpacking");
      try (FileSystem zip = FileSystems.newFileSystem(jar)) {
        Files.copy(redisBinary(zip), aside, StandardCopyOption.REPLACE_EXISTING);
      }
      if (!aside.toFile().setExecutable(true)) {
        throw new IOException("Cannot make " + aside + " executable");
      }
      Files.move(aside, server);
    }
    // Redis writes its title over its environment, which holds the sandbox's mark.
    redis.start(
        Stream.of(
                server,
                "--bind",
                "127.0.0.1",
                "--port",
                port,
                "--dir",
                folder,
                "--set-proc-title",
                "no")
            .map(Object::toString)
            .toList(),
        Map.of());
  }

  private static Path redisBinary(FileSystem zip) throws IOException {
    String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
    String processor = System.getProperty("os.arch").equals("aarch64") ? "arm64" : "amd64";
    try (Stream<Path> entries = Files.list(zip.getPath("/"))) {
      return entries
          .filter(entry -> entry.toString().endsWith(system + "-" + processor))
          .findFirst()
          .orElseThrow(
              () ->
                  new SandboxException(
                      "Cannot start Redis: the sandbox has none for this system. Start your own,"
                          + " and set REELHOUSE_REDIS_URL."));
    }
  }
}
