package dev.reelhouse.cli.option;

import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code load} and {@code run} share. */
public final class LoadFlags {
  @Option(
      names = "--input",
      paramLabel = "PATH",
      description = "A folder, a zip or one file; a local path or a Hadoop URI.")
  public @Nullable String input;

  @Option(
      names = "--append",
      description = "Merge the rows into the tables. The later of two ratings wins.")
  boolean append;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "Load just this table: ratings, movies, links, tags or users. Default: detected")
  @Nullable String table;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as UTF-8, windows-1252 or GBK. Default: detected")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "TEXT",
      description = "Such as ';', '::' or tab. Default: detected")
  @Nullable String separator;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "A file's columns in order, with - for one to leave out. May be repeated, once a table. Default: detected")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "day-first, month-first, seconds, milliseconds, spreadsheet, or a pattern such as 'dd/MM/yyyy HH:mm'. Default: detected")
  @Nullable String dateFormat;

  @Option(
      names = "--rating-scale",
      paramLabel = "LOW-HIGH",
      description = "Such as 0.5-5. Ratings off the scale are rejected. Default: inferred")
  @Nullable String ratingScale;

  @Option(
      names = "--max-rejected",
      paramLabel = "LIMIT",
      description =
          "The bad rows that a file may have: a share such as 5%%, or a count. Default: 1%%, and at least 10 rows")
  String maxRejected = LoadOptions.DEFAULT_MAX_REJECTED;

  public LoadOptions options() {
    if (input == null) {
      throw new RefusedException(
          "Cannot load: there is no input. Give --input a folder, a zip or a file.");
    }
    return options(input);
  }

  /** With another input than {@code --input}, such as a generated sample. */
  public LoadOptions options(String path) {
    return new LoadOptions(
        path, append, table, encoding, separator, columns, dateFormat, ratingScale, maxRejected);
  }
}
