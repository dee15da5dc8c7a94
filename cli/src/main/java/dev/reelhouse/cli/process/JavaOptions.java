package dev.reelhouse.cli.process;

import dev.reelhouse.cli.session.DataFolder;
import dev.reelhouse.warehouse.tls.Authorities;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds the options of a child JVM. Any user can read a command line, so system properties, which
 * may hold passwords, go in an argument file that only its owner can read.
 */
public final class JavaOptions {
  private JavaOptions() {}

  /** Returns {@code REELHOUSE_JAVA_OPTS}, and this JVM's trust store and key store settings. */
  public static List<String> all(DataFolder data) {
    return words(
        data,
        Pattern.compile("\\s+")
            .splitAsStream(System.getenv().getOrDefault("REELHOUSE_JAVA_OPTS", ""))
            .filter(word -> !word.isEmpty())
            .toList());
  }

  /** Returns only the TLS settings, for a JVM whose memory Spark's settings control. */
  public static List<String> ofTls(DataFolder data) {
    return words(data, List.of());
  }

  /** Quotes a word for Java's argument files and for Spark's launcher, which read it alike. */
  public static String quote(String word) {
    return '"' + word.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  private static List<String> words(DataFolder data, List<String> options) {
    // A trust store that cannot be read is refused here, in one line.
    Authorities.ofJava();
    List<String> properties =
        Stream.concat(
                System.getProperties().stringPropertyNames().stream()
                    .filter(name -> name.startsWith("javax.net.ssl."))
                    .map(name -> "-D" + name + "=" + System.getProperty(name)),
                options.stream().filter(word -> word.startsWith("-D")))
            .map(JavaOptions::quote)
            .toList();
    List<String> words = new ArrayList<>(options);
    words.removeIf(word -> word.startsWith("-D"));
    if (!properties.isEmpty()) {
      try {
        Path file = Files.createTempFile(data.temporary(), "java", ".options");
        words.add("@" + Files.write(file, properties));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return words;
  }
}
