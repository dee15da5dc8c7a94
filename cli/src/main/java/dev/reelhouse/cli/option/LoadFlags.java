package dev.reelhouse.cli.option;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.LoadOptions;
import dev.reelhouse.etl.QueryInput;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code load} and {@code run} share. */
public final class LoadFlags {
  @Option(
      names = "--input",
      paramLabel = "PATH",
      description =
          "The data to load: a folder, an archive or one file, as a local path or a Hadoop"
              + " URI.")
  public @Nullable String input;

  @Option(
      names = "--from-table",
      paramLabel = "DB.TABLE",
      description =
          "Load from this table instead of files: one that Spark can read, such as a Hive"
              + " table, or one in the database of --from-jdbc.")
  @Nullable String fromTable;

  @Option(
      names = "--from-jdbc",
      paramLabel = "URL",
      description =
          "Load from this database instead of files, as in jdbc:mysql://host/shop?user=me."
              + " Choose the rows with --from-table or --query.")
  public @Nullable String jdbcUrl;

  @Option(
      names = "--query",
      paramLabel = "SQL",
      description = "A SELECT to run in the database of --from-jdbc. Its rows are loaded.")
  @Nullable String query;

  @Option(
      names = "--append",
      description =
          "Add the rows to the stored tables instead of replacing them. If a user rated a"
              + " movie twice, the later rating wins.")
  boolean append;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "Load only this table: ratings, events, movies, links, tags or users. With a"
              + " single file, this says which table it holds. Default: detected")
  @Nullable String table;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The files' character encoding, such as UTF-8, windows-1252 or GBK. A byte-order"
              + " mark overrides it. Default: detected")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "TEXT",
      description = "The delimiter between fields, such as ';', '::' or tab. Default: detected")
  @Nullable String separator;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "All of a file's columns in order, with - for one to ignore, as in"
              + " movieId,userId,-,rating. Use it for a file with no header. May be repeated, once"
              + " for each table. Default: detected")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--map",
      paramLabel = "FIELD=COLUMN",
      description =
          "Read a field from the named column, as in timestamp=event_ts, or from none, as in"
              + " timestamp=-. Other fields are still detected. May be repeated.")
  List<String> map = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description =
          "The decimal mark in numbers: point or comma. It decides whether 1.200 is 1.2 or"
              + " 1200. Default: detected")
  @Nullable String decimalMark;

  @Option(
      names = "--new-plan",
      description =
          "Detect the files' format afresh. Without this, a load reuses the columns,"
              + " encoding and other settings of earlier loads of the same source (the table"
              + " load_plans).")
  boolean newPlan;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "How times are written: day-first, month-first, seconds, milliseconds, spreadsheet"
              + " (day numbers), or a Java pattern such as 'dd/MM/yyyy HH:mm'. Default: detected")
  @Nullable String dateFormat;

  @Option(
      names = "--rating-scale",
      paramLabel = "LOW-HIGH",
      description =
          "The lowest and highest valid rating, such as 0.5-5. Ratings outside that range go"
              + " to rejected_rows. Default: detected")
  @Nullable String ratingScale;

  @Option(
      names = "--max-rejected",
      paramLabel = "LIMIT",
      description =
          "How many bad rows a file may have before the whole load is refused: a share such"
              + " as 5%%, or a count. Default: 1%% or 10 rows, whichever is more")
  String maxRejected = LoadOptions.DEFAULT_MAX_REJECTED;

  @Option(
      names = "--no-rating",
      paramLabel = "VALUE",
      description =
          "A value in the rating column that means 'not rated', as in --no-rating=-1. Such"
              + " rows are loaded as events. May be repeated.")
  List<String> noRating = new ArrayList<>();

  @Option(
      names = "--text-ids",
      paramLabel = "WHOSE",
      description =
          "Which ids are text rather than whole numbers: users, movies, both or none."
              + " Default: detected")
  @Nullable String textIds;

  @Option(
      names = "--trust-catalogue",
      description =
          "Accept the ids in the movies file, and in stored tables that the load keeps, even"
              + " if they do not seem to match those of the ratings. Without this, they are mapped"
              + " through links, or the load is refused.")
  boolean trustCatalogue;

  @Option(
      names = "--allow-shrink",
      description =
          "Accept a load that looks cut off or wrong: one that removes over 20%% of a"
              + " table's rows, empties a column, or shifts the ratings' mean or spread. Also lets"
              + " a run go on when a table's files have been deleted.")
  boolean allowShrink;

  public boolean hasInput() {
    return input != null || fromTable != null || jdbcUrl != null || query != null;
  }

  public LoadOptions options(PasswordFlag password) {
    if (!hasInput()) {
      throw new RefusedException(
          "Cannot load: there is no input. Give --input a folder, an archive or a file, or give --from-table or --from-jdbc.");
    }
    if (fromTable == null && jdbcUrl == null && query == null) {
      return options(requireNonNull(input));
    }
    if (input != null) {
      throw new RefusedException(
          "Cannot load from files and from a table at once. Give only one of them.");
    }
    QueryInput rows =
        new QueryInput(
            jdbcUrl, fromTable == null && query == null ? table : fromTable, query, password::read);
    return options(rows.name(), rows);
  }

  /** Returns the options with {@code path} as the input, such as a generated sample. */
  public LoadOptions options(String path) {
    return options(path, null);
  }

  private LoadOptions options(String name, @Nullable QueryInput rows) {
    Map<String, List<String>> reading =
        new HashMap<>(Map.of("columns", columns, "map", map, "no-rating", noRating));
    BiConsumer<String, @Nullable String> given =
        (option, value) -> reading.put(option, Stream.ofNullable(value).toList());
    given.accept("table", table);
    given.accept("encoding", encoding);
    given.accept("separator", separator);
    given.accept("date-format", dateFormat);
    given.accept("decimal-mark", decimalMark);
    given.accept("rating-scale", ratingScale);
    given.accept("text-ids", textIds);
    given.accept("max-rejected", maxRejected);
    reading.values().removeIf(List::isEmpty);
    return new LoadOptions(name, reading, append, newPlan, trustCatalogue, allowShrink, rows);
  }
}
