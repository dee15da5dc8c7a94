package dev.reelhouse.sandbox;

import dev.reelhouse.sandbox.ProgramChoice.CondaPackage;
import dev.reelhouse.sandbox.Release.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/**
 * Runs MongoDB on the folder {@code data} or, if none is available, a stand-in (mongo-java-server)
 * on the file {@code data.mv}.
 *
 * <p>The stand-in's data is copied to the first real MongoDB that is found, and an interrupted copy
 * starts again. Once {@code data} exists, the stand-in is never started again.
 */
final class MongoServer {
  private static final CondaPackage PACKAGE = new CondaPackage("mongodb", Product.MONGODB, "8.0");
  private static final String COPY_PORT = "mongo-copy";

  private final Layout layout;
  private final Daemon daemon;
  private final ProgramChoice choice;
  private final Path data;
  private final Path standInFile;

  MongoServer(Layout layout) {
    this.layout = layout;
    Path folder = layout.state().resolve("mongo");
    daemon = new Daemon(layout, "mongo", List.of("mongo"));
    choice = new ProgramChoice(layout, folder, List.of("mongod"), PACKAGE);
    data = folder.resolve("data");
    standInFile = folder.resolve("data.mv");
  }

  Daemon daemon() {
    return daemon;
  }

  String program() throws IOException {
    return Files.exists(data)
        ? choice.recorded().orElse("MongoDB")
        : "a stand-in for MongoDB from Maven";
  }

  void start(Ports ports) throws IOException, InterruptedException {
    if (daemon.isRunning()) {
      return;
    }
    // The processes of an interrupted copy may still hold the files.
    Daemon.stopAll(List.of(daemon));
    layout.folder("mongo");
    Optional<Release> writer =
        Files.exists(data)
            ? Optional.of(choice.writer(new Release(Product.MONGODB, PACKAGE.series() + ".0")))
            : Optional.empty();
    Optional<Program> mongod = choice.choose(writer);
    if (mongod.isPresent()) {
      choice.record(mongod.get());
      if (writer.isPresent() || !Files.exists(standInFile) || copy(mongod.get(), ports)) {
        setStandInFileAside();
        daemon.start(
            command(mongod.get(), Files.createDirectories(data), ports.get("mongo")), Map.of());
        return;
      }
    } else if (writer.isPresent()) {
      throw choice.nothingOpens(writer.get());
    }
    layout.build("mongo");
    daemon.start(standIn("LoopbackMongo", ports.get("mongo")), Map.of());
  }

  /**
   * Copies the stand-in's data to a temporary MongoDB, on a port that no client knows, and renames
   * its folder to {@code data}. Returns false if the copy fails.
   */
  private boolean copy(Program mongod, Ports ports) throws IOException, InterruptedException {
    layout.build("mongo");
    System.err.println("Copying the stand-in's data to " + mongod.release() + ".");
    Path aside = data.resolveSibling("copying");
    FileUtils.deleteDirectory(aside.toFile());
    ports.claim(COPY_PORT);
    int port = ports.get(COPY_PORT);
    Process target = daemon.startHelper(command(mongod, Files.createDirectory(aside), port));
    boolean copied;
    try {
      copied = daemon.startHelper(standIn("CopyToMongod", port)).waitFor() == 0;
    } finally {
      target.destroy();
      target.waitFor();
    }
    if (!copied || target.exitValue() != 0) {
      System.err.println(
          "Cannot copy the stand-in's data, so the stand-in goes on with it. See " + daemon.log());
      return false;
    }
    Files.move(aside, data, StandardCopyOption.ATOMIC_MOVE);
    return true;
  }

  /**
   * Renames the stand-in's file, so that removing {@code data} does not bring old accounts back.
   */
  private void setStandInFileAside() throws IOException {
    if (Files.exists(standInFile)) {
      Files.move(standInFile, Path.of(standInFile + ".copied"), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private List<String> standIn(String mainClass, int port) {
    return layout.java(
        "mongo", "-Xmx2g", "dev.reelhouse.sandbox.mongo." + mainClass, standInFile, port);
  }

  private static List<String> command(Program mongod, Path folder, int port) {
    return List.of(
        mongod.file().toString(),
        "--dbpath=" + folder,
        "--bind_ip=127.0.0.1",
        "--port=" + port,
        "--nounixsocket",
        "--wiredTigerCacheSizeGB=0.25",
        "--setParameter=diagnosticDataCollectionEnabled=false",
        "--quiet");
  }
}
