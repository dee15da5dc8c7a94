package dev.reelhouse.etl.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A temporary folder for copies of files that executors cannot read in place. */
public final class Scratch {
  private final Path folder;
  private final Configuration hadoop;
  private final Map<InputFile, Path> copies = new HashMap<>();

  public Scratch(Path folder, Configuration hadoop) {
    this.folder = folder;
    this.hadoop = hadoop;
  }

  public Configuration hadoop() {
    return hadoop;
  }

  /**
   * Returns whether executors can read a path. If the warehouse is not on the local disk, they may
   * be on other machines and cannot read local files.
   */
  public boolean reaches(Path file) {
    return !isLocal(file) || isLocal(folder);
  }

  /** Returns a path to the unpacked content for executors: the file itself, or a cached copy. */
  public Path unpacked(InputFile file) throws IOException {
    Optional<Path> inPlace = file.isPacked() ? Optional.empty() : file.path().filter(this::reaches);
    Path path = inPlace.orElse(copies.get(file));
    if (path == null) {
      try (InputStream content = file.unpacked()) {
        path = copy(content);
      }
      copies.put(file, path);
    }
    return path;
  }

  public Path copy(InputStream content) throws IOException {
    return write(content::transferTo);
  }

  /** Writes a scratch file, and returns it under a name that the user knows from the input. */
  public InputFile file(String name, IOConsumer<OutputStream> content) throws IOException {
    Path path = write(content);
    return InputFile.of(name, Folders.fileSystem(path, hadoop).getFileStatus(path), hadoop);
  }

  /** Lists the files that a job wrote into a {@link #newPath}, renamed by {@code name}. */
  public List<InputFile> files(Path written, UnaryOperator<String> name) throws IOException {
    return Folders.list(Folders.fileSystem(written, hadoop).getFileStatus(written), hadoop)
        .files()
        .stream()
        .map(
            part ->
                new InputFile(name.apply(part.name()), part.size(), part.path(), part.content()))
        .toList();
  }

  /** Returns an unused path in the scratch folder. */
  public Path newPath() {
    return new Path(folder, "input-" + UUID.randomUUID());
  }

  private Path write(IOConsumer<OutputStream> content) throws IOException {
    Path path = newPath();
    try (OutputStream out =
        new BufferedOutputStream(Folders.fileSystem(path, hadoop).create(path))) {
      content.accept(out);
    }
    return path;
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }
}
