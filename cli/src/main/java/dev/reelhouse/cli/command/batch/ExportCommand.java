package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ExportFlags;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.option.PasswordFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.export.MysqlExport;
import dev.reelhouse.reporting.export.SpreadsheetExport;
import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Copies published tables to MySQL or MariaDB, or to CSV files for a spreadsheet.",
      "In a database, all tables are swapped in at once, and a table that no export created"
          + " is never replaced. Starts no Spark."
    },
    footer = {
      "  reelhouse export --jdbc-url 'jdbc:mysql://db/movielens?user=me' --password-file secret",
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
          "A folder in which to write one CSV file for each table. The files have a"
              + " byte-order mark, and text that a spreadsheet would run as a formula gets a"
              + " leading apostrophe. For exact values, use `sql --format csv`.")
  @Nullable Path output;

  @Override
  protected void validate() {
    if (flags.jdbcUrl == null && output == null) {
      throw new RefusedException("Cannot export: there is no target. Give --jdbc-url or --output.");
    }
    if (flags.jdbcUrl != null) {
      MysqlUrl.check(flags.jdbcUrl);
    }
  }

  @Override
  protected void run(Session session) throws IOException {
    Snapshot snapshot = session.warehouse().snapshot();
    List<String> tables = chosen(snapshot);
    if (output != null) {
      new SpreadsheetExport(snapshot, session.progress()).write(tables, output);
      report(session, snapshot, tables, output.toString());
    }
    if (flags.jdbcUrl != null) {
      List<String> written =
          new MysqlExport(snapshot, session.progress())
              .write(tables, flags.jdbcUrl, password.read().orElse(null), force.force);
      report(session, snapshot, written, "the database");
      if (written.size() < tables.size()) {
        session
            .out()
            .printf(
                "Skipped %d tables that have not changed since their export. --force repeats it.%n",
                tables.size() - written.size());
      }
    }
  }

  private static void report(Session session, Snapshot snapshot, List<String> tables, String to) {
    if (!tables.isEmpty()) {
      long rows = tables.stream().mapToLong(table -> snapshot.version(table).rowCount()).sum();
      session
          .out()
          .printf(
              Locale.ROOT, "Exported %,d rows to %s: %s.%n", rows, to, String.join(", ", tables));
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
    tables.forEach(table -> requirePlainColumns(snapshot, table));
    return List.copyOf(tables);
  }

  private static void requirePlainColumns(Snapshot snapshot, String table) {
    for (Type column : snapshot.columns(table).getFields()) {
      if (!ParquetCells.isPlain(column)) {
        throw new RefusedException(
            "Cannot export "
                + table
                + ": its column "
                + column.getName()
                + " is no number, text,"
                + " date or array. Declare it as STRING, or leave the table out of --tables.");
      }
    }
  }
}
