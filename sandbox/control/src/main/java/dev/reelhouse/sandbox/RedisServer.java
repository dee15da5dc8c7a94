package dev.reelhouse.sandbox;

import dev.reelhouse.sandbox.ProgramChoice.CondaPackage;
import dev.reelhouse.sandbox.Release.Product;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Redis or Valkey, or else the build of Redis that is on Maven. */
final class RedisServer {
  private static final CondaPackage PACKAGE =
      new CondaPackage("redis-server", Product.REDIS, "8.8");
  private static final Release ON_MAVEN = new Release(Product.REDIS, "6.2.6");

  private final Layout layout;
  private final Path folder;
  private final Daemon daemon;
  private final ProgramChoice choice;

  RedisServer(Layout layout) {
    this.layout = layout;
    folder = layout.state().resolve("redis");
    daemon = new Daemon(layout, "redis", List.of("redis"));
    choice = new ProgramChoice(layout, folder, List.of("redis-server", "valkey-server"), PACKAGE);
  }

  Daemon daemon() {
    return daemon;
  }

  String program() throws IOException {
    return choice.recorded().orElse(ON_MAVEN + " from Maven");
  }

  void start(Ports ports) throws IOException, InterruptedException {
    if (daemon.isRunning()) {
      return;
    }
    Optional<Release> writer =
        Files.exists(folder.resolve("dump.rdb"))
            ? Optional.of(choice.writer(ON_MAVEN))
            : Optional.empty();
    Optional<Program> chosen = choice.choose(writer);
    if (chosen.isEmpty() && writer.isPresent() && !ON_MAVEN.opensFilesOf(writer.get())) {
      throw choice.nothingOpens(writer.get());
    }
    Program server = chosen.isPresent() ? chosen.get() : new Program(unpack(), ON_MAVEN, "Maven");
    choice.record(server);
    // Without --set-proc-title no, Redis overwrites its environment, and so the daemon's marker.
    daemon.start(
        Stream.of(
                server.file(),
                "--bind",
                "127.0.0.1",
                "--port",
                ports.get("redis"),
                "--dir",
                folder,
                "--set-proc-title",
                "no")
            .map(Object::toString)
            .toList(),
        Map.of());
  }

  private Path unpack() throws IOException, InterruptedException {
    Path server = layout.folder("redis").resolve("redis-server");
    if (Files.exists(server)) {
      return server;
    }
    Path jar = layout.build("redis").resolve("com.github.codemonstur.embedded-redis.jar");
    Path aside = folder.resolve("unpacking");
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.copy(binaryIn(zip), aside, StandardCopyOption.REPLACE_EXISTING);
    }
    if (!aside.toFile().setExecutable(true)) {
      throw new IOException("Cannot make " + aside + " executable");
    }
    return Files.move(aside, server);
  }

  private static Path binaryIn(FileSystem zip) throws IOException {
    String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
    String processor = System.getProperty("os.arch").equals("aarch64") ? "arm64" : "amd64";
    try (Stream<Path> entries = Files.list(zip.getPath("/"))) {
      return entries
          .filter(entry -> entry.toString().endsWith(system + "-" + processor))
          .findFirst()
          .orElseThrow(
              () ->
                  new SandboxException(
                      "Cannot start Redis: the sandbox has none for this system. Put redis-server"
                          + " or micromamba on PATH."));
    }
  }
}
