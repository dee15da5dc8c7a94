package dev.reelhouse.cli.option;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The password of the database that is exported to or loaded from. It is never an argument. */
public final class PasswordFlag {
  public static final String VARIABLE = "REELHOUSE_MYSQL_PASSWORD";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds the database's password. Default: the variable " + VARIABLE)
  public @Nullable Path file;

  public Optional<String> read() {
    if (file == null) {
      return Optional.ofNullable(System.getenv(VARIABLE));
    }
    try {
      return Optional.of(Files.readString(file).lines().findFirst().orElse(""));
    } catch (IOException e) {
      throw new RefusedException(
          "Cannot read " + file + ". Give --password-file a readable UTF-8 file.", e);
    }
  }
}
