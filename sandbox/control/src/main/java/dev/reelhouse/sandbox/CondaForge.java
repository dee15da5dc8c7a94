package dev.reelhouse.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.FileUtils;

/**
 * Packages from conda-forge, installed once for all the sandboxes of a checkout. Each attempt has a
 * folder of its own, and a link with the package's name is made only when one has succeeded.
 */
record CondaForge(Layout layout) {
  /** Returns the package's folder, and installs it first if needed. Empty if that is impossible. */
  Optional<Path> install(String name, String series) throws InterruptedException {
    Path link = layout.programs().resolve(name + "-" + series);
    Optional<Path> micromamba = Program.onPath("micromamba");
    if (!Files.exists(link) && micromamba.isPresent()) {
      try {
        installOnce(micromamba.get(), name + "=" + series, link);
      } catch (IOException e) {
        System.err.println("Cannot install " + name + " in " + layout.programs() + ": " + e + ".");
      }
    }
    return Optional.of(link).filter(Files::exists);
  }

  private void installOnce(Path micromamba, String wanted, Path link)
      throws IOException, InterruptedException {
    Path lock = Files.createDirectories(layout.programs()).resolve("lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      if (Files.exists(link)) {
        return;
      }
      removeEarlierAttempts(link);
      System.err.println("Installing " + wanted + " from conda-forge. This is done once.");
      Path attempt = Path.of(link + "_" + UUID.randomUUID().toString().substring(0, 8));
      Path log = Path.of(link + ".log");
      Process process =
          new ProcessBuilder(
                  micromamba.toString(),
                  "create",
                  "--yes",
                  "--override-channels",
                  "--channel=conda-forge",
                  "--prefix=" + attempt,
                  wanted)
              .redirectInput(new File("/dev/null"))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (process.waitFor() == 0) {
        Files.createSymbolicLink(link, attempt.getFileName());
      } else {
        System.err.println(
            "Cannot install " + wanted + ": micromamba failed. Going on without it. See " + log);
      }
    }
  }

  private void removeEarlierAttempts(Path link) throws IOException {
    Files.deleteIfExists(link);
    try (DirectoryStream<Path> attempts =
        Files.newDirectoryStream(layout.programs(), link.getFileName() + "_*")) {
      attempts.forEach(attempt -> FileUtils.deleteQuietly(attempt.toFile()));
    }
  }
}
