package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.session.DataFolder;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.submit.JobFolder;
import dev.reelhouse.warehouse.tls.Authorities;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * Passes the site's environment variables to a driver on another machine. They may hold passwords,
 * so they travel as a file: YARN shows a container's environment in its logs.
 */
final class ShippedVariables {
  private static final String FILE = "reelhouse-stream.properties";
  private static final String KAFKA_CONFIG = "REELHOUSE_KAFKA_CONFIG";
  private static final String KAFKA_FILE = "reelhouse-kafka.properties";

  private ShippedVariables() {}

  /** Returns the files to put in the job's folder, as text by file name. */
  static Map<String, String> files() throws IOException {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.keySet().removeIf(name -> !name.matches("REELHOUSE_(MONGO|REDIS|SEARCH|KAFKA)_URL"));
    String file = System.getenv().getOrDefault(KAFKA_CONFIG, "");
    Map<String, String> kafka = parse(file.isEmpty() ? "" : Files.readString(Path.of(file)));
    Authorities.inlineInKafka(kafka);
    return Map.of(FILE, format(variables), KAFKA_FILE, format(kafka));
  }

  /** Returns the driver's own environment, overlaid with the variables shipped to it. */
  static Map<String, String> read(DataFolder data) throws IOException {
    Map<String, String> environment = new HashMap<>(System.getenv());
    if (Launch.isSubmitted()) {
      environment.putAll(parse(JobFolder.readInDriver(FILE)));
      Path kafka = Files.createTempFile(data.temporary(), "kafka", ".properties");
      environment.put(
          KAFKA_CONFIG, Files.writeString(kafka, JobFolder.readInDriver(KAFKA_FILE)).toString());
    } else if (Launch.isYarnDriver() && Files.exists(Path.of(FILE))) {
      // The user's own spark-submit has shipped it with --files.
      environment.putAll(parse(Files.readString(Path.of(FILE))));
    }
    return environment;
  }

  private static Map<String, String> parse(String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    Map<String, String> values = new HashMap<>();
    properties.forEach((name, value) -> values.put(name.toString(), value.toString()));
    return values;
  }

  private static String format(Map<String, String> values) throws IOException {
    Properties properties = new Properties();
    properties.putAll(values);
    StringWriter text = new StringWriter();
    properties.store(text, null);
    return text.toString();
  }
}
