package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/**
 * A local or HDFS folder with a file for each exported table. All files are written under hidden
 * names, and then each replaces its predecessor by an atomic rename.
 *
 * <p>Local files are written by Java, since Hadoop would ignore the user's umask.
 */
public final class ExportFolder {
  private final FileSystem fs;
  private final Path folder;
  private final boolean local;

  /** A format of exported files. */
  interface Format {
    String extension();

    /** Whether an earlier export wrote the existing file. */
    boolean isOurs(FileStatus file, ExportedTable table) throws IOException;

    void write(ExportedTable table, OutputStream out) throws IOException;
  }

  /** Takes a local path, or a URI. */
  public ExportFolder(String location, Configuration hadoop) throws IOException {
    check(location);
    folder = isUri(location) ? new Path(location) : new Path(new File(location).toURI());
    FileSystem found = folder.getFileSystem(hadoop);
    fs = found instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : found;
    local = "file".equals(folder.toUri().getScheme());
  }

  /** Refuses a file system that has no atomic rename. */
  public static void check(String location) {
    if (isUri(location) && !location.matches("(file|hdfs|viewfs):.*")) {
      throw new RefusedException(
          Wording.wrongOption(
              "--output",
              location,
              "a folder on a local disk or on HDFS, where a file can be replaced in one step"));
    }
  }

  private static boolean isUri(String location) {
    return location.matches("\\w+:/.*");
  }

  FileSystem fs() {
    return fs;
  }

  Path file(String name) {
    return new Path(folder, name);
  }

  void replace(List<ExportedTable> tables, Format format, Progress progress) throws IOException {
    if (fs.exists(folder) && !fs.getFileStatus(folder).isDirectory()) {
      throw new RefusedException(
          "Cannot export to " + shown(folder) + ": it is a file. Give --output a folder.");
    }
    for (ExportedTable table : tables) {
      requireOursOrAbsent(table, format);
    }
    if (local) {
      Files.createDirectories(onDisk(folder));
    } else {
      fs.mkdirs(folder);
    }
    deleteOldDrafts(format);
    String suffix = format.extension() + "." + UUID.randomUUID() + ".part";
    try {
      for (ExportedTable table : tables) {
        progress.step("Exporting " + table.name());
        try (OutputStream out = create(file("." + table.name() + suffix))) {
          format.write(table, out);
        }
      }
      for (ExportedTable table : tables) {
        rename(file("." + table.name() + suffix), file(table.name() + format.extension()));
      }
    } finally {
      for (ExportedTable table : tables) {
        fs.delete(file("." + table.name() + suffix), false);
      }
    }
  }

  OutputStream create(Path file) throws IOException {
    return local ? new BufferedOutputStream(Files.newOutputStream(onDisk(file))) : fs.create(file);
  }

  private void requireOursOrAbsent(ExportedTable table, Format format) throws IOException {
    Path file = file(table.name() + format.extension());
    if (fs.exists(file)) {
      FileStatus found = fs.getFileStatus(file);
      if (!found.isFile() || !format.isOurs(found, table)) {
        throw new RefusedException(
            "Cannot write "
                + shown(file)
                + ": it exists, and is no earlier export. Move it, or choose another --output.");
      }
    }
  }

  /** Deletes what a killed export left. One that is still running then fails at its rename. */
  private void deleteOldDrafts(Format format) throws IOException {
    String draft = "\\.\\w+" + Pattern.quote(format.extension()) + "\\.[0-9a-f-]{36}\\.part";
    for (FileStatus old : fs.listStatus(folder, path -> path.getName().matches(draft))) {
      fs.delete(old.getPath(), false);
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!fs.exists(from)) {
      throw new ReelhouseException(
          "Cannot export: another export is writing to that folder. Try again after it.");
    }
    if (local) {
      Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE);
    } else {
      FileContext.getFileContext(fs.getUri(), fs.getConf())
          .rename(fs.makeQualified(from), fs.makeQualified(to), Options.Rename.OVERWRITE);
    }
  }

  private String shown(Path path) {
    return local ? onDisk(path).toString() : path.toString();
  }

  private static java.nio.file.Path onDisk(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
