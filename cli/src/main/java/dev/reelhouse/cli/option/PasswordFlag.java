package dev.reelhouse.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The password of the database to export to or load from. It is never given as an argument. */
public final class PasswordFlag {
  public static final String VARIABLE = "REELHOUSE_MYSQL_PASSWORD";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "A file whose first line is the password of the JDBC database, as a local path or"
              + " a Hadoop URI. Default: the value of "
              + VARIABLE)
  public @Nullable String file;

  public Optional<String> read() {
    if (file == null) {
      return Optional.ofNullable(System.getenv(VARIABLE));
    }
    try {
      String text =
          file.matches("\\w+:/.*")
              ? readRemote(new org.apache.hadoop.fs.Path(file))
              : Files.readString(Path.of(file));
      return Optional.of(text.lines().findFirst().orElse(""));
    } catch (IOException | IllegalArgumentException e) {
      throw new RefusedException(
          "Cannot read " + file + ". Give --password-file a readable UTF-8 file.", e);
    }
  }

  private static String readRemote(org.apache.hadoop.fs.Path path) throws IOException {
    try (InputStream in = path.getFileSystem(new Configuration()).open(path)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
