package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.query.input.OwnRatings;
import dev.reelhouse.cli.command.query.input.PairsFile;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.PublishedPredictor;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Predicts a rating for each pair of user and movie, in order. Starts no Spark.",
    footer = {
      "  reelhouse predict --pairs pairs.csv > predictions.csv",
      "  reelhouse predict --pairs movies.csv --ratings my-ratings.csv",
      "  printf 'userId,movieId\\n1,318\\n' | reelhouse predict --pairs /dev/stdin --format table"
    })
public final class PredictCommand extends BaseCommand {
  @Option(
      names = "--pairs",
      required = true,
      paramLabel = "FILE",
      description =
          "A CSV file headed userId,movieId. With a timestamp column, in seconds since 1970"
              + " or as an ISO date (UTC if it has no zone), each prediction is for that moment."
              + " Other columns are ignored.")
  Path pairs = Path.of("");

  @Option(
      names = "--ratings",
      paramLabel = "FILE",
      description =
          "Predict for a new user from their own ratings: a CSV file headed movieId,rating,"
              + " with an optional timestamp, or an export from IMDb or Letterboxd. The pairs then"
              + " need no userId.")
  @Nullable Path ratingsFile;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The output format: table, csv (with a header) or json. Default: csv")
  FormatFlag.Format format = FormatFlag.Format.CSV;

  @Override
  protected void run(Session session) {
    Snapshot snapshot = session.warehouse().snapshot();
    OwnIds own = new OwnIds(snapshot);
    // The whole file is read first, so that a bad line leaves no partial output.
    PairsFile file = new PairsFile(pairs, own, ratingsFile == null);
    PublishedPredictor predictor = new PublishedPredictor(snapshot);
    double[] predictions;
    if (ratingsFile == null) {
      predictions = predictor.predict(file.pairs());
    } else {
      OwnRatings ratings = new OwnRatings(ratingsFile, snapshot, own, predictor.scale());
      ratings.notes().forEach(session::note);
      predictions = predictor.predict(file.pairs(), ratings.history());
    }
    FormatFlag output = new FormatFlag();
    output.format = format;
    try (RowPrinter rows =
        output.printer(session.out(), List.of("userId", "movieId", "prediction"))) {
      for (int i = 0; i < predictions.length; i++) {
        rows.row(file.user(i), file.movie(i), (float) predictions[i]);
      }
    }
  }
}
