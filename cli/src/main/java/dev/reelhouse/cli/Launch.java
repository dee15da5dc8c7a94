package dev.reelhouse.cli;

import java.nio.file.Path;
import java.util.Optional;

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

  static boolean isYarnDriver() {
    return System.getProperty("spark.yarn.app.container.log.dir") != null;
  }
}
