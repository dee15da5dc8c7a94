package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.reporting.rows.RowPrinter;
import java.nio.file.Path;
import java.util.List;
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
    // The whole file is read first, so that a bad line leaves no partial output.
    LongStream.Builder read = LongStream.builder();
    new NumberFile(pairs, List.of("userId", "movieId"))
        .forEach(line -> read.add(line.whole("userId")).add(line.whole("movieId")));
    long[] ids = read.build().toArray();

    Scorer scorer = new Published(session.warehouse().snapshot()).scorer();
    FormatFlag output = new FormatFlag();
    output.format = format;
    try (RowPrinter rows =
        output.printer(session.out(), List.of("userId", "movieId", "prediction"))) {
      for (int i = 0; i < ids.length; i += 2) {
        rows.row(ids[i], ids[i + 1], (float) scorer.predict(ids[i], ids[i + 1]));
      }
    }
  }
}
