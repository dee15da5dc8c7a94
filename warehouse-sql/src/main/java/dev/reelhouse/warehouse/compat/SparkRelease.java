package dev.reelhouse.warehouse.compat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Pattern;

/**
 * The Spark release on the class path, detected without loading its classes.
 *
 * @param version such as 3.5.5
 * @param scala such as 2.12
 */
public record SparkRelease(String version, String scala, boolean hasHive) {
  private static final String STREAMING = "org.apache.spark.sql.execution.streaming.";

  public static SparkRelease onClassPath() {
    return new SparkRelease(
        property("spark-version-info.properties", "version"),
        line(property("library.properties", "version.number")),
        SparkRelease.class.getResource("/org/apache/spark/sql/hive/HiveExternalCatalog.class")
            != null);
  }

  /** Returns the major and minor version, such as 3.5. */
  public String line() {
    return line(version);
  }

  public boolean isAtLeast(String other) {
    return Arrays.compare(numbers(line()), numbers(other)) >= 0;
  }

  /** Returns the name of the class that writes checkpoints through Hadoop's FileSystem API. */
  public String plainCheckpointManager() {
    return STREAMING
        + (isAtLeast("4.1") ? "checkpointing." : "")
        + "FileSystemBasedCheckpointFileManager";
  }

  private static String line(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private static int[] numbers(String line) {
    return Pattern.compile("\\d+")
        .matcher(line)
        .results()
        .mapToInt(n -> Integer.parseInt(n.group()))
        .toArray();
  }

  private static String property(String file, String key) {
    Properties properties = new Properties();
    try (InputStream in = SparkRelease.class.getResourceAsStream("/" + file)) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty(key, "(unknown)");
  }
}
