package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.session.Launch;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * The site's variables, for a driver on another machine. They may hold passwords, so they travel as
 * a file: YARN shows a container's environment in its logs.
 */
final class ShippedVariables {
  private static final String FILE = "reelhouse-stream.properties";
  private static final String KAFKA_CONFIG = "REELHOUSE_KAFKA_CONFIG";
  private static final String KAFKA_FILE = "reelhouse-kafka.properties";

  private ShippedVariables() {}

  /** Gives the files to ship. */
  static List<Path> write(Path temporary) throws IOException {
    // Only its owner can enter a temporary directory.
    Path folder = Files.createTempDirectory(temporary, "variables");
    List<Path> files = new ArrayList<>(List.of(folder.resolve(FILE)));
    Properties variables = new Properties();
    System.getenv().entrySet().stream()
        .filter(variable -> variable.getKey().matches("REELHOUSE_(MONGO|REDIS|SEARCH|KAFKA)_URL"))
        .forEach(variable -> variables.put(variable.getKey(), variable.getValue()));
    String kafka = System.getenv().getOrDefault(KAFKA_CONFIG, "");
    if (!kafka.isEmpty()) {
      files.add(Files.copy(Path.of(kafka), folder.resolve(KAFKA_FILE)));
      variables.put(KAFKA_CONFIG, KAFKA_FILE);
    }
    try (Writer out = Files.newBufferedWriter(folder.resolve(FILE))) {
      variables.store(out, null);
    }
    return files;
  }

  /** In the driver: its own environment, and what was shipped to it. */
  static Map<String, String> read() throws IOException {
    Map<String, String> environment = new HashMap<>(System.getenv());
    if (Launch.isYarnDriver() && Files.exists(Path.of(FILE))) {
      Properties shipped = new Properties();
      try (Reader in = Files.newBufferedReader(Path.of(FILE))) {
        shipped.load(in);
      }
      shipped
          .stringPropertyNames()
          .forEach(name -> environment.put(name, shipped.getProperty(name)));
    }
    return environment;
  }
}
