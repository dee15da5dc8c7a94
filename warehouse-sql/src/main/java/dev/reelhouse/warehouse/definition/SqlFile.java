package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code <layer>/<table>.sql}, or a check of that table, {@code <layer>/<table>.<check>.sql}. */
public record SqlFile(String path, String layer, String table, String check, String text) {
  private static final String BUILT_IN = "reelhouse/sql";

  boolean isCheck() {
    return !check.isEmpty();
  }

  RefusedException refusal(String reason) {
    return new RefusedException(
        "Cannot read " + path + ": " + reason + ". See \"Add a table\" in docs/tables.md.");
  }

  /** The files that ship with Reelhouse, from a folder of classes or from a jar. */
  public static List<SqlFile> builtIn() throws IOException {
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
    }
  }

  public static List<SqlFile> under(Path folder) throws IOException {
    List<SqlFile> files = new ArrayList<>();
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.filter(SqlFile::isSql).sorted().toList()) {
        files.add(read(folder, file));
      }
    }
    return files;
  }

  private static boolean isSql(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".sql") && !name.startsWith(".") && Files.isRegularFile(file);
  }

  private static SqlFile read(Path folder, Path file) throws IOException {
    Path relative = folder.relativize(file);
    String[] name = file.getFileName().toString().replaceFirst("\\.sql$", "").split("\\.", 2);
    try {
      return new SqlFile(
          relative.toString(),
          relative.getNameCount() > 1 ? relative.getName(0).toString() : "custom",
          name[0],
          name.length > 1 ? name[1].replace('_', ' ') : "",
          Files.readString(file).replace("\r\n", "\n").replace("\uFEFF", ""));
    } catch (CharacterCodingException e) {
      throw new RefusedException("Cannot read " + file + ": it is not UTF-8. Save it as such.", e);
    }
  }
}
