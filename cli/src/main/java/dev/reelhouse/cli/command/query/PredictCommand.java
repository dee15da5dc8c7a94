package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.query.input.CsvFile;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Predicts a rating for each pair of user and movie, in order. Starts no Spark.",
    footer = {
      "  reelhouse predict --pairs pairs.csv > predictions.csv",
      "  printf 'userId,movieId\\n1,318\\n' | reelhouse predict --pairs /dev/stdin --format table"
    })
public final class PredictCommand extends BaseCommand {
  @Option(
      names = "--pairs",
      required = true,
      paramLabel = "FILE",
      description = "A CSV file headed userId,movieId. Other columns are ignored.")
  Path pairs = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv (with a header) or json. Default: csv")
  FormatFlag.Format format = FormatFlag.Format.CSV;

  @Override
  protected void run(Session session) {
    Snapshot snapshot = session.warehouse().snapshot();
    OwnIds own = new OwnIds(snapshot);
    // The whole file is read first, so that a bad line leaves no partial output.
    LongStream.Builder read = LongStream.builder();
    Queue<String> texts = new ArrayDeque<>();
    new CsvFile(pairs, List.of("userId", "movieId"))
        .forEach(
            line -> {
              for (KeyTable table : KeyTable.values()) {
                read.add(line.id(table, own));
                if (own.areText(table)) {
                  texts.add(line.text(table.idColumn()));
                }
              }
            });
    long[] ids = read.build().toArray();
    Scorer scorer = new Published(snapshot).scorer();
    FormatFlag output = new FormatFlag();
    output.format = format;
    boolean textUsers = own.areText(KeyTable.USERS);
    boolean textMovies = own.areText(KeyTable.MOVIES);
    try (RowPrinter rows =
        output.printer(session.out(), List.of("userId", "movieId", "prediction"))) {
      for (int i = 0; i < ids.length; i += 2) {
        Object user = textUsers ? texts.remove() : (Object) ids[i];
        Object movie = textMovies ? texts.remove() : (Object) ids[i + 1];
        rows.row(user, movie, (float) scorer.predict(ids[i], ids[i + 1]));
      }
    }
  }
}
