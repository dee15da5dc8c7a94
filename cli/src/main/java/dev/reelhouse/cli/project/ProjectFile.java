package dev.reelhouse.cli.project;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.reelhouse.warehouse.RefusedException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The project file: options at the top, and under the names of the commands that they are for. */
public final class ProjectFile {
  private static final Path USUAL = Path.of("reelhouse.yaml");

  private final Path path;
  private final List<Setting> settings;

  ProjectFile(Path path) {
    this.path = path;
    this.settings = new YamlReader(path).read();
  }

  /** Reads the file of the working folder, if there is one. */
  static Optional<ProjectFile> find() {
    if (Files.exists(USUAL, NOFOLLOW_LINKS)) {
      return Optional.of(new ProjectFile(USUAL));
    }
    if (Files.exists(Path.of("reelhouse.yml"))) {
      throw new RefusedException(
          "Cannot use reelhouse.yml: the project file's name is reelhouse.yaml. Rename it, or give --config or --no-config.");
    }
    return Optional.empty();
  }

  /** Makes a local path absolute. A URI stays as it is, and so does an empty text. */
  static String resolve(Path folder, String path) {
    if (path.isBlank() || path.startsWith("/") || path.matches("(?s)[a-zA-Z][\\w+.-]*:/.*")) {
      return path;
    }
    return path.startsWith("~/")
        ? System.getProperty("user.home") + path.substring(1)
        : new File(folder.toFile(), path).getPath();
  }

  public Path absolutePath() {
    return path.toAbsolutePath();
  }

  /** Whether one of the keys is at the top of the file, or in the command's section. */
  public boolean sets(String command, String... keys) {
    return topAndSection(command).map(Setting::key).anyMatch(List.of(keys)::contains);
  }

  List<Setting> settings() {
    return settings;
  }

  Stream<Setting> topAndSection(String command) {
    return Stream.concat(
        settings.stream(),
        settings.stream()
            .filter(setting -> setting.key().equals(command) && setting.isMapOrNothing())
            .flatMap(section -> section.parts().stream()));
  }

  /** Returns the folder that the file's paths are relative to. */
  Path folder() {
    return absolutePath().resolveSibling("");
  }

  RefusedException refusal(int line, String reason) {
    return YamlReader.refusal(path, line, reason);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
