package dev.reelhouse.etl.file;

import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Finds and lists the user's files, on the local disk or on any Hadoop file system. */
public final class Folders {
  private static final Pattern URI_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  private static final int DEEPEST = 8;

  private static final Set<String> LITTER = Set.of("thumbs.db", "desktop.ini");

  private Folders() {}

  /**
   * A path with no scheme is local if it exists there, and otherwise on the default file system.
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

  /** The files at any depth, in name order, without litter and without a warehouse's own files. */
  public static List<InputFile> list(Path folder, Configuration hadoop) throws IOException {
    List<InputFile> files = new ArrayList<>();
    collect(folder, "", hadoop, files);
    return files;
  }

  /** What operating systems, editors and Hadoop jobs leave beside data. */
  static boolean isLitter(String path) {
    return Arrays.stream(path.split("/", -1))
        .filter(name -> !name.equals(".") && !name.equals(".."))
        .anyMatch(
            name ->
                name.matches("(?s)([._]|~\\$).*")
                    || LITTER.contains(name.toLowerCase(Locale.ROOT)));
  }

  public static FSDataInputStream open(Path file, Configuration hadoop) throws IOException {
    return fileSystem(file, hadoop).open(file);
  }

  /** Local files are read raw: a stale .crc file beside one that was edited is no fault. */
  static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem fs = path.getFileSystem(hadoop);
    return fs instanceof LocalFileSystem local ? local.getRaw() : fs;
  }

  private static void collect(
      Path folder, String prefix, Configuration hadoop, List<InputFile> files) throws IOException {
    FileStatus[] entries = fileSystem(folder, hadoop).listStatus(folder);
    if (Arrays.stream(entries).anyMatch(entry -> entry.getPath().getName().equals("_reelhouse"))) {
      return;
    }
    Arrays.sort(entries);
    for (FileStatus entry : entries) {
      String name = prefix + entry.getPath().getName();
      if (isLitter(name)) {
        continue;
      }
      if (!entry.isDirectory()) {
        files.add(InputFile.of(name, entry, hadoop));
      } else if (name.chars().filter(c -> c == '/').count() < DEEPEST) {
        collect(entry.getPath(), name + "/", hadoop, files);
      }
      if (files.size() > Limits.FOLDER_ENTRIES) {
        throw Refusals.file(
            folder.toString(),
            "the input has more than the limit of " + Wording.count(Limits.FOLDER_ENTRIES, "file"),
            "Give --input the folder that holds just the data");
      }
    }
  }
}
