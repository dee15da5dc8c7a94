package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.query.input.CsvFile;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.option.TopFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "similar",
    description = "Lists the movies most like a movie. Starts no Spark.",
    footer = {
      "  reelhouse similar --movie 1",
      "  reelhouse similar --movie 1 --top 5 --format json"
    })
public final class SimilarCommand extends BaseCommand {
  @Option(
      names = "--movie",
      required = true,
      paramLabel = "ID",
      description = "The movie to find similar ones for, by the id that it has in the loaded data.")
  String movie = "";

  @Option(
      names = "--user",
      paramLabel = "ID",
      description =
          "List only movies that this user may get and has not excluded. Default: those that everybody who may get --movie may get")
  @Nullable String user;

  @Mixin TopFlag top = new TopFlag();
  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected void validate() {
    top.validate();
  }

  @Override
  protected void run(Session session) {
    Snapshot snapshot = session.warehouse().snapshot();
    Published published = new Published(snapshot);
    OwnIds ids = new OwnIds(snapshot);
    long movieId =
        GivenId.number("--movie", KeyTable.MOVIES, movie, ids)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot find movies like "
                            + Wording.quote(movie)
                            + ": no movie has that id. Give --movie a movieKey from the table movie_keys."));
    List<Suggestion> list =
        user == null
            ? published.similar(movieId, top.count)
            : published.similar(
                movieId,
                top.count,
                published
                    .history(
                        GivenId.number("--user", KeyTable.USERS, user, ids).orElse(CsvFile.UNKNOWN))
                    .restriction());
    Catalogue catalogue = published.catalogue();
    try (RowPrinter rows =
        format.printer(session.out(), List.of("place", "movieId", "title", "score"))) {
      int place = 0;
      for (Suggestion entry : list) {
        rows.row(
            ++place,
            ids.shown(KeyTable.MOVIES, entry.movieId()),
            catalogue.title(entry.movieId()),
            (float) entry.score());
      }
    }
  }
}
