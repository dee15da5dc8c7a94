package dev.reelhouse.cli;

import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "recommend",
    description = "Lists the best movies that a user has not rated. Starts no Spark.",
    footer = {"  reelhouse recommend --user 1", "  reelhouse recommend --user 1 --top 25"})
final class RecommendCommand extends BaseCommand {
  @Option(names = "--user", required = true, paramLabel = "ID", description = "The userId.")
  long userId;

  @Mixin TopFlag top = new TopFlag();
  @Mixin FormatFlag format = new FormatFlag();

  @Override
  void validate() {
    top.validate();
  }

  @Override
  void run(Session session) {
    Published published = new Published(session.warehouse().snapshot());
    List<Suggestion> list = published.recommend(userId, top.count);
    Catalogue catalogue = published.catalogue();
    try (RowPrinter rows =
        format.printer(session.out(), List.of("place", "movieId", "title", "score"))) {
      int place = 0;
      for (Suggestion entry : list) {
        rows.row(++place, entry.movieId(), catalogue.title(entry.movieId()), (float) entry.score());
      }
    }
  }
}
