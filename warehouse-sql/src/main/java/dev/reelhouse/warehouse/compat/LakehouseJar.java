package dev.reelhouse.warehouse.compat;

import dev.reelhouse.warehouse.ReelhouseException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Locates the jar that reads Delta Lake and Iceberg tables, which is not part of the job jar. */
public final class LakehouseJar {
  public static final String NAME = "reelhouse-lakehouse.jar";

  private LakehouseJar() {}

  /**
   * Returns the jar's path; empty when spark-submit started the job jar. In a source checkout,
   * builds the jar first if it is missing or stale.
   */
  public static Optional<Path> find() throws IOException {
    String home = System.getProperty("reelhouse.home");
    if (home == null) {
      return Optional.empty();
    }
    if (!Files.exists(Path.of(home, "pom.xml"))) {
      return Optional.of(Path.of(home, "lib", NAME));
    }
    Process build =
        new ProcessBuilder(Path.of(home, "libexec/build-module").toString(), "lakehouse")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      if (build.waitFor() != 0) {
        throw new ReelhouseException(
            "Cannot read Delta or Iceberg tables: their jar did not build. Fix what is reported"
                + " above, and try again.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Stopped while building " + NAME);
    }
    return Optional.of(Path.of(home, "lakehouse/target", NAME));
  }
}
