package dev.reelhouse.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the program for one database: from PATH, or else from conda-forge, and never one that
 * cannot open the data. The file {@code program.txt} beside the data names the last that ran.
 *
 * @param folder the database's folder in the sandbox
 * @param commands the names to look for on PATH; the first is also its name in the conda package
 */
record ProgramChoice(Layout layout, Path folder, List<String> commands, CondaPackage conda) {
  /** A conda-forge package, with the release series that a new sandbox gets. */
  record CondaPackage(String name, Release.Product product, String series) {}

  /**
   * Returns a suitable program, or empty if the caller has to fall back on the one from Maven.
   *
   * @param writer the release that wrote the existing data, if there is any
   */
  Optional<Program> choose(Optional<Release> writer) throws InterruptedException {
    for (String command : commands) {
      Optional<Path> file = Program.onPath(command);
      Optional<Program> program =
          file.isEmpty() ? Optional.empty() : Program.at(file.get(), "PATH");
      if (program.isPresent() && fits(program.get(), writer)) {
        return program;
      }
    }
    if (writer.isPresent() && writer.get().product() != conda.product()) {
      return Optional.empty();
    }
    String series = writer.map(old -> old.seriesToOpenIt(conda.series())).orElse(conda.series());
    Optional<Path> installed = new CondaForge(layout).install(conda.name(), series);
    return installed.isEmpty()
        ? Optional.empty()
        : Program.at(installed.get().resolve("bin").resolve(commands.get(0)), "conda-forge")
            .filter(program -> fits(program, writer));
  }

  /** Records the program in {@code program.txt}. Call this before it touches the data. */
  void record(Program program) throws IOException {
    Path aside = Files.createDirectories(folder).resolve("program.new");
    Files.deleteIfExists(aside);
    Files.writeString(aside, program + "\n", StandardOpenOption.CREATE, StandardOpenOption.SYNC);
    Files.move(aside, recordFile(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Returns the content of {@code program.txt}, or empty if no program has been recorded. */
  Optional<String> recorded() throws IOException {
    return Files.exists(recordFile())
        ? Optional.of(Files.readString(recordFile()).strip())
        : Optional.empty();
  }

  Release writer(Release ifUnrecorded) throws IOException {
    Optional<String> line = recorded();
    return line.isEmpty()
        ? ifUnrecorded
        : Release.parse(line.get())
            .orElseThrow(
                () ->
                    new SandboxException(
                        "Cannot tell what wrote the data in %s: program.txt is damaged. Put a name and a version in it, as in \"%s\"."
                            .formatted(folder, ifUnrecorded)));
  }

  SandboxException nothingOpens(Release writer) {
    return new SandboxException(
        "Cannot open the data in %s: it needs %s, and none was found. Put one on PATH, or remove that folder to start empty."
            .formatted(folder, writer.successors()));
  }

  private Path recordFile() {
    return folder.resolve("program.txt");
  }

  private static boolean fits(Program program, Optional<Release> writer) {
    String start = "Passing over " + program + ": ";
    if (!program.release().isSupported()) {
      System.err.println(start + "it is too old.");
      return false;
    }
    if (writer.isPresent() && !program.release().opensFilesOf(writer.get())) {
      System.err.println(start + "the data needs " + writer.get().successors() + ".");
      return false;
    }
    return true;
  }
}
