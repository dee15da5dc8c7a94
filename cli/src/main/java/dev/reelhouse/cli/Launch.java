package dev.reelhouse.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** How this JVM was started. */
final class Launch {
  private Launch() {}

  /** The checkout or the unpacked archive. Absent when spark-submit started the job jar. */
  static Optional<Path> home() {
    return Optional.ofNullable(System.getProperty("reelhouse.home")).map(Path::of);
  }

  /** SPARK_HOME, or the jars that come with Reelhouse. Known only to {@code bin/reelhouse}. */
  static Path sparkHome() {
    return Path.of(System.getProperty("reelhouse.sparkHome"));
  }

  static Path jobJar() {
    return Path.of(System.getProperty("reelhouse.jobJar"));
  }

  /** Changes with the code, so that an upgrade repeats steps that would be skipped. */
  static String programDigest() {
    URL jar = Launch.class.getProtectionDomain().getCodeSource().getLocation();
    try (InputStream in = jar.openStream()) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether {@code bin/reelhouse} submitted this driver, and shows its output. */
  static boolean isRelayed() {
    return System.getProperty(Relay.SETTING) != null;
  }

  static boolean isYarnDriver() {
    return System.getProperty("spark.yarn.app.container.log.dir") != null;
  }
}
