package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One SQL file: a table's definition, {@code <layer>/<table>.sql}, or a check of that table, {@code
 * <layer>/<table>.<check>.sql}.
 */
public record SqlFile(String path, String layer, String table, String check, String text) {
  private static final String OWN_LAYER = "custom";
  private static final String BUILT_IN = "reelhouse/sql";

  public boolean checksATable() {
    return !check.isEmpty();
  }

  RefusedException refusal(String reason) {
    return new RefusedException(
        "Cannot read " + path + ": " + reason + ". See \"Add a table\" in docs/tables.md.");
  }

  /** Returns the files that ship with Reelhouse, from a folder of classes or from a jar. */
  public static List<SqlFile> builtIn() {
    URL source = SqlFile.class.getProtectionDomain().getCodeSource().getLocation();
    Path home;
    try {
      home = Path.of(source.toURI());
    } catch (URISyntaxException e) {
      home = Path.of(source.getPath());
    }
    if (Files.isDirectory(home)) {
      return under(home.resolve(BUILT_IN));
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return under(jar.getPath(BUILT_IN));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the files in a user's folder. A layer named "history" becomes "custom", so that a
   * rollback includes its tables.
   */
  public static List<SqlFile> own(Path folder) {
    List<SqlFile> files = Files.isDirectory(folder) ? under(folder) : List.of();
    if (files.isEmpty()) {
      throw new RefusedException(
          "Cannot read "
              + folder
              + ": it is not a folder of .sql files. Give --sql-dir one, or give --no-sql-dir to do"
              + " without your own tables and checks.");
    }
    return files.stream()
        .map(
            f ->
                f.layer.equals("history")
                    ? new SqlFile(f.path, OWN_LAYER, f.table, f.check, f.text)
                    : f)
        .toList();
  }

  private static List<SqlFile> under(Path folder) {
    List<SqlFile> files = new ArrayList<>();
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : walk.filter(file -> isSql(folder, file)).sorted().toList()) {
        files.add(read(folder, file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** Matches .sql files, except hidden paths, which belong to editors and version control. */
  private static boolean isSql(Path folder, Path file) {
    return ("/" + folder.relativize(file)).matches("(?is)(?!.*/\\.).*\\.sql")
        && !Files.isDirectory(file);
  }

  private static SqlFile read(Path folder, Path file) throws IOException {
    Path relative = folder.relativize(file);
    String[] name = file.getFileName().toString().replaceFirst("(?i)\\.sql$", "").split("\\.", 2);
    try {
      return new SqlFile(
          relative.toString(),
          relative.getNameCount() > 1 ? relative.getName(0).toString() : OWN_LAYER,
          name[0],
          name.length > 1 ? name[1].replace('_', ' ') : "",
          Files.readString(file).replace("\r\n", "\n").replace("\uFEFF", ""));
    } catch (CharacterCodingException e) {
      throw new RefusedException("Cannot read " + file + ": it is not UTF-8. Save it as such.", e);
    }
  }
}
