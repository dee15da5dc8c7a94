package dev.reelhouse.cli.session;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Describes how this JVM was started, and where its installation is. */
public final class Launch {
  /**
   * The setting that names the folder through which a submitted driver reports to its launcher. As
   * a Spark setting, it reaches the driver as a system property.
   */
  public static final String CHANNEL_SETTING = "spark.reelhouse.relay";

  private Launch() {}

  /** Returns the checkout or the unpacked archive; empty when spark-submit started the job jar. */
  public static Optional<Path> home() {
    return Optional.ofNullable(System.getProperty("reelhouse.home")).map(Path::of);
  }

  /** Returns the checkout that has {@code folder}, or refuses to run {@code part} without one. */
  public static Path checkout(String folder, String part) {
    return home()
        .filter(home -> Files.isDirectory(home.resolve(folder)))
        .orElseThrow(
            () ->
                new RefusedException(
                    "Cannot run "
                        + part
                        + ": it is not part of the job jar or the archive."
                        + " Use bin/reelhouse in a checkout."));
  }

  /** Returns the options that a child JVM needs to find the same Kerberos realm. */
  public static List<String> kerberosOptions() {
    return Stream.ofNullable(System.getProperty("java.security.krb5.conf"))
        .map(file -> "-Djava.security.krb5.conf=" + file)
        .toList();
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Returns SPARK_HOME, or else the bundled Spark. Only {@code bin/reelhouse} sets this. */
  static Path sparkHome() {
    return Path.of(System.getProperty("reelhouse.sparkHome"));
  }

  /** Returns Spark's own spark-submit script, or Reelhouse's if that Spark has only jars. */
  public static Path sparkSubmit() {
    Path own = sparkHome().resolve("bin/spark-submit");
    return Files.exists(own) ? own : home().orElseThrow().resolve("libexec/spark-submit");
  }

  /** Sets the environment that {@link #sparkSubmit} needs. */
  public static ProcessBuilder withSpark(ProcessBuilder submit, DataFolder data) {
    submit.environment().put("SPARK_HOME", sparkHome().toString());
    submit.environment().put("JAVA_HOME", System.getProperty("java.home"));
    String options =
        Stream.concat(Stream.of("-Djava.io.tmpdir=" + data.temporary()), kerberosOptions().stream())
            .map(option -> '"' + option.replaceAll("[\"\\\\]", "\\\\$0") + '"')
            .collect(Collectors.joining(" "));
    submit.environment().merge("SPARK_SUBMIT_OPTS", options, (own, ours) -> ours + " " + own);
    return submit;
  }

  public static Path jobJar() {
    return Path.of(System.getProperty("reelhouse.jobJar"));
  }

  /** Returns a hash of the job jar, so that an upgrade repeats steps that would be skipped. */
  public static String programDigest() {
    URL jar = Launch.class.getProtectionDomain().getCodeSource().getLocation();
    try (InputStream in = jar.openStream()) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether {@code bin/reelhouse} submitted this driver, and shows its output. */
  public static boolean isSubmitted() {
    return System.getProperty(CHANNEL_SETTING) != null;
  }

  public static boolean isYarnDriver() {
    return System.getProperty("spark.yarn.app.container.log.dir") != null;
  }
}
