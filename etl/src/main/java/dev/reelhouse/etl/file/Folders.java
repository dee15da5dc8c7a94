package dev.reelhouse.etl.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.warehouse.Wording;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** Finds and lists the user's files, on the local disk or on any Hadoop file system. */
public final class Folders {
  private static final Pattern URI_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  private static final int DEEPEST = 8;
  private static final Set<String> SYSTEM_FILES = Set.of("thumbs.db", "desktop.ini");
  private static final String STREAM_LOG = "_spark_metadata";

  /** Matches the names that Hadoop's shell, browsers and file transfers give to partial files. */
  private static final Pattern UNFINISHED =
      Pattern.compile("[^._].*\\.(_COPYING_|crdownload|filepart|partial)");

  private static final Pattern HIVE_TRANSACTION =
      Pattern.compile("base_\\d{7,}.*|(delete_)?delta_\\d{7,}_\\d{7,}.*");

  private Folders() {}

  /** What a folder holds, in name order. */
  public record Listing(List<InputFile> files, List<TableFolder> tables) {}

  /** A Delta, Iceberg or Hudi table. Its name is empty if it is the input itself. */
  public record TableFolder(String name, Path path, TableFormat format) {}

  /**
   * Finds an input. A path with no scheme is local if it exists locally, and is otherwise on
   * Hadoop's default file system.
   */
  public static FileStatus locate(String input, Configuration hadoop) throws IOException {
    if (input.matches("(?i)https?://.*")) {
      throw Refusals.file(
          input,
          "it is a web address",
          "Download it first; `reelhouse fetch` gets the GroupLens releases");
    }
    File local = new File(input).getAbsoluteFile();
    boolean isLocal = !URI_SCHEME.matcher(input).matches() && local.exists();
    if (isLocal && !local.isFile() && !local.isDirectory()) {
      throw Refusals.file(
          input, "it is a pipe or device, which can be read only once", "Save it to a file first");
    }
    try {
      Path path = isLocal ? new Path(local.toPath().normalize().toUri()) : new Path(input);
      return fileSystem(path, hadoop).getFileStatus(path);
    } catch (FileNotFoundException | IllegalArgumentException e) {
      throw Refusals.file(input, "there is no such file or folder", "Check --input");
    }
  }

  /**
   * Lists a file, or a folder down to 8 levels. Skips hidden and temporary files, a warehouse's own
   * files, and files that a streaming query has not committed. Refuses input that is still being
   * written.
   */
  public static Listing list(FileStatus input, Configuration hadoop) throws IOException {
    Listing listing = new Listing(new ArrayList<>(), new ArrayList<>());
    Path path = input.getPath();
    FileSystem fs = fileSystem(path, hadoop);
    if (input.isDirectory()) {
      collect(path, "", committedAbove(fs, path), hadoop, listing);
    } else if (path.getName().endsWith(".metadata.json")) {
      listing.tables().add(new TableFolder("", path, TableFormat.ICEBERG));
    } else {
      requireFinished(fs, input, path.getName());
      listing.files().add(InputFile.of(path.getName(), input, hadoop));
    }
    return listing;
  }

  /** Returns whether a path is a hidden or temporary file of an OS, an editor, Hadoop or Flume. */
  static boolean isHiddenOrTemporary(String path) {
    return Arrays.stream(path.split("/", -1))
        .filter(name -> !name.equals(".") && !name.equals(".."))
        .anyMatch(
            name ->
                name.matches("(?s)([._]|~\\$).*|.*\\.tmp")
                    || SYSTEM_FILES.contains(name.toLowerCase(Locale.ROOT)));
  }

  /** Refuses an archive that holds a table or streaming log, which is read only in a folder. */
  static void requirePlain(String archive, String entry) {
    if (TableFormat.ofLogFile(entry).isPresent() || entry.contains(STREAM_LOG + "/")) {
      throw Refusals.file(
          archive,
          "it holds a table whose log lists its current files, as " + entry + " shows",
          "Unpack it, and load the folder");
    }
  }

  public static FSDataInputStream open(Path file, Configuration hadoop) throws IOException {
    return fileSystem(file, hadoop).open(file);
  }

  /** Returns the file system, raw if local, so that an edited file's stale .crc is not an error. */
  static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem fs = path.getFileSystem(hadoop);
    return fs instanceof LocalFileSystem local ? local.getRaw() : fs;
  }

  private static void collect(
      Path folder,
      String prefix,
      Predicate<String> committed,
      Configuration hadoop,
      Listing listing)
      throws IOException {
    FileSystem fs = fileSystem(folder, hadoop);
    FileStatus[] entries = fs.listStatus(folder);
    List<String> names = Arrays.stream(entries).map(entry -> entry.getPath().getName()).toList();
    Optional<TableFormat> format =
        names.stream().anyMatch(TableFormat::mayBeLog)
            ? TableFormat.ofFolder(fs, folder)
            : Optional.empty();
    format.ifPresent(
        found ->
            listing.tables().add(new TableFolder(prefix.replaceFirst("/$", ""), folder, found)));
    if (format.isPresent() || names.contains("_reelhouse")) {
      return;
    }
    Predicate<String> counts = names.contains(STREAM_LOG) ? committedIn(fs, folder) : committed;
    Arrays.sort(entries);
    for (FileStatus entry : entries) {
      String name = prefix + entry.getPath().getName();
      requireFinished(fs, entry, name);
      if (isHiddenOrTemporary(name)) {
        continue;
      }
      if (entry.isDirectory() && StringUtils.countMatches(name, '/') < DEEPEST) {
        collect(entry.getPath(), name + "/", counts, hadoop, listing);
      } else if (!entry.isDirectory() && counts.test(entry.getPath().getName())) {
        listing.files().add(InputFile.of(name, entry, hadoop));
      }
      if (listing.files().size() > Limits.FOLDER_ENTRIES) {
        throw Refusals.file(
            folder.toString(),
            "the input has more than the limit of " + Wording.count(Limits.FOLDER_ENTRIES, "file"),
            "Give --input the folder that holds just the data");
      }
    }
  }

  private static void requireFinished(FileSystem fs, FileStatus entry, String name)
      throws IOException {
    String last = entry.getPath().getName();
    if (UNFINISHED.matcher(last).matches()
        || (last.equals("_temporary")
            && fs.getContentSummary(entry.getPath()).getFileCount() > 0)) {
      throw Refusals.file(
          name,
          "it is still being written, or its writer has failed",
          "Load again when the writer is done, or write it again");
    }
    if (entry.isDirectory() && HIVE_TRANSACTION.matcher(last).matches()) {
      throw Refusals.transactional(name);
    }
  }

  /**
   * Checks whether the input lies inside a table, as a partition or Iceberg's {@code data} does.
   * Refuses a part of a Delta, Iceberg or Hudi table, and otherwise returns a test for the file
   * names to read.
   */
  private static Predicate<String> committedAbove(FileSystem fs, Path input) throws IOException {
    for (Path inner = input; inner.getName().matches("data|.+=.*"); inner = inner.getParent()) {
      Path folder = inner.getParent();
      try {
        Optional<TableFormat> format = TableFormat.ofFolder(fs, folder);
        if (format.isPresent()) {
          throw Refusals.file(
              input.toString(),
              "it is a part of a table of " + format.get() + ", whose log may delete its rows",
              "Give --input " + folder);
        }
        if (fs.exists(new Path(folder, STREAM_LOG))) {
          return committedIn(fs, folder);
        }
      } catch (AccessControlException closed) {
        break;
      }
    }
    return file -> true;
  }

  /**
   * Returns a test for the file names that a streaming query has committed. Each batch's log has a
   * version line, and then a JSON object for each file.
   */
  private static Predicate<String> committedIn(FileSystem fs, Path folder) throws IOException {
    Set<String> files = new HashSet<>();
    ObjectMapper json = new ObjectMapper();
    for (FileStatus batch :
        fs.listStatus(
            new Path(folder, STREAM_LOG), log -> log.getName().matches("\\d+(\\.compact)?"))) {
      try (InputStream in = fs.open(batch.getPath())) {
        IOUtils.readLines(in, UTF_8).stream()
            .skip(1)
            .map(
                line ->
                    Refusals.unlessDamaged(
                        batch.getPath().toString(),
                        () ->
                            new Path(URI.create(json.readTree(line).path("path").asText()))
                                .getName()))
            .forEach(files::add);
      }
    }
    return files::contains;
  }
}
