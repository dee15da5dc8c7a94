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

  static boolean isYarnDriver() {
    return System.getProperty("spark.yarn.app.container.log.dir") != null;
  }
}
