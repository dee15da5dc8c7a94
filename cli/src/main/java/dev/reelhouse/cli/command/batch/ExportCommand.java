package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ExportFlags;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.export.DatabaseExport;
import dev.reelhouse.reporting.export.ExportFolder;
import dev.reelhouse.reporting.export.ExportedTable;
import dev.reelhouse.reporting.export.ParquetExport;
import dev.reelhouse.reporting.export.SpreadsheetExport;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Copies published tables to PostgreSQL, MySQL or MariaDB, or to Parquet or CSV files, with your own ids.",
      "In a database, all tables are swapped in at once, and a table that no export created"
          + " is never replaced. Starts no Spark."
    },
    footer = {
      "  reelhouse export --format parquet --output lists",
      "  reelhouse export --jdbc-url 'jdbc:postgresql://db/shop?user=me' --password-file secret",
      "  reelhouse export --output sheets --tables top_rated_movies,genre_stats"
    })
public final class ExportCommand extends BaseCommand {
  private static final Set<String> USUAL = Set.of("user_recs", "movie_recs", "model_metrics");

  @Mixin ExportFlags flags = new ExportFlags();
  @Mixin PasswordFlag password = new PasswordFlag();
  @Mixin ForceFlag force = new ForceFlag();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description =
          "A folder in which to write one file for each table, as a local path or an HDFS URI.")
  @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "The format of the files in --output: parquet for programs, or csv for spreadsheets."
              + " In csv, text that a spreadsheet would run as a formula gets a leading"
              + " apostrophe. Default: csv")
  Format format = Format.CSV;

  enum Format {
    CSV,
    PARQUET
  }

  private @Nullable DatabaseExport database;

  @Override
  protected void validate() {
    if (output != null) {
      ExportFolder.check(output);
    } else if (format == Format.PARQUET) {
      throw new RefusedException("Cannot export Parquet files: there is no folder. Give --output.");
    } else if (flags.jdbcUrl == null) {
      throw new RefusedException("Cannot export: there is no target. Give --jdbc-url or --output.");
    }
    database = flags.jdbcUrl == null ? null : new DatabaseExport(flags.jdbcUrl);
  }

  @Override
  protected void run(Session session) throws IOException {
    Snapshot snapshot = session.warehouse().snapshot();
    Configuration hadoop = session.cluster().hadoop();
    List<ExportedTable> tables = ExportedTable.of(snapshot, hadoop, chosen(snapshot));
    if (database != null || format == Format.CSV) {
      tables.forEach(ExportedTable::requirePlainColumns);
    }
    if (output != null) {
      ExportFolder folder = new ExportFolder(output, hadoop);
      switch (format) {
        case CSV -> new SpreadsheetExport(folder).export(tables, session.progress());
        case PARQUET -> new ParquetExport(folder).export(tables, session.progress());
      }
      report(session, tables, output);
    }
    if (database != null) {
      List<ExportedTable> written =
          database.export(tables, password.read().orElse(null), force.force, session.progress());
      report(session, written, "the database");
      if (written.size() < tables.size()) {
        session
            .out()
            .printf(
                "Skipped %d tables that have not changed since their export. --force repeats it.%n",
                tables.size() - written.size());
      }
    }
  }

  private static void report(Session session, List<ExportedTable> tables, String to) {
    if (!tables.isEmpty()) {
      long rows = tables.stream().mapToLong(table -> table.version().rowCount()).sum();
      String names = tables.stream().map(ExportedTable::name).collect(Collectors.joining(", "));
      session.out().printf(Locale.ROOT, "Exported %,d rows to %s: %s.%n", rows, to, names);
    }
  }

  private List<String> chosen(Snapshot snapshot) {
    Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    asked.addAll(flags.tables);
    Set<String> tables = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    snapshot
        .tables()
        .forEach(
            (name, version) -> {
              boolean usual = version.layer().equals("statistics") || USUAL.contains(name);
              if (asked.isEmpty() ? usual : asked.contains(name)) {
                tables.add(name);
              }
            });
    asked.removeIf(tables::contains);
    if (!asked.isEmpty() || tables.isEmpty()) {
      throw new RefusedException(
          "Cannot export "
              + (asked.isEmpty() ? "the statistics" : String.join(", ", asked))
              + ": not published. `reelhouse status` lists the tables.");
    }
    return List.copyOf(tables);
  }
}
