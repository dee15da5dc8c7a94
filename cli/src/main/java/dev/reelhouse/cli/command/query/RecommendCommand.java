package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.option.TopFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.RefusedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "recommend",
    description = "Lists the best movies that a user has not rated, and why. Starts no Spark.",
    footer = {
      "  reelhouse recommend --user 1",
      "  reelhouse recommend --user 1 --genre Comedy --top 25",
      "  reelhouse recommend --ratings my-ratings.csv"
    })
public final class RecommendCommand extends BaseCommand {
  @Option(names = "--user", paramLabel = "ID", description = "The userId of someone in ratings.")
  @Nullable Long userId;

  @Option(
      names = "--ratings",
      paramLabel = "FILE",
      description = "For someone new: a CSV file headed movieId,rating, with a timestamp if known.")
  @Nullable Path ratingsFile;

  @Option(names = "--genre", paramLabel = "NAME", description = "Lists only movies of this genre.")
  @Nullable String genre;

  @Mixin TopFlag top = new TopFlag();
  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected void validate() {
    top.validate();
    if ((userId == null) == (ratingsFile == null)) {
      throw new RefusedException(
          "Cannot tell whom to recommend for. Give either --user ID or --ratings FILE.");
    }
  }

  @Override
  protected void run(Session session) {
    Published published = new Published(session.warehouse().snapshot());
    Catalogue catalogue = published.catalogue();
    List<Suggestion> stored =
        userId == null || genre != null ? List.of() : published.storedList(userId);
    print(
        stored.size() >= top.count
            ? stored.subList(0, top.count)
            : foldIn(published, catalogue, session),
        catalogue,
        session);
  }

  private List<Suggestion> foldIn(Published published, Catalogue catalogue, Session session) {
    History user =
        userId == null
            ? read(Objects.requireNonNull(ratingsFile), published.scale())
            : published.history(userId);
    Recommender recommender = published.recommender();
    long[] unknown = Arrays.stream(user.movieIds()).filter(id -> !recommender.knows(id)).toArray();
    if (unknown.length > 0) {
      session.note(
          "The model does not know "
              + unknown.length
              + " of the rated movies, such as "
              + unknown[0]
              + ".");
    }
    if (unknown.length == user.size()) {
      session.note(
          (userId == null ? ratingsFile : "User " + userId)
              + " has no ratings to go by, so this list is the one for anybody.");
    }
    return (genre == null ? recommender : recommender.among(catalogue.moviesOf(genre)::contains))
        .recommend(user, top.count);
  }

  private static History read(Path file, RatingScale scale) {
    List<History.Rating> ratings = new ArrayList<>();
    new NumberFile(file, List.of("movieId", "rating"))
        .forEach(
            line ->
                ratings.add(
                    new History.Rating(
                        line.whole("movieId"),
                        line.within("rating", scale.min(), scale.max()),
                        line.has("timestamp") ? line.whole("timestamp") : History.UNTIMED)));
    return History.of(0, ratings);
  }

  private void print(List<Suggestion> list, Catalogue catalogue, Session session) {
    List<String> columns = new ArrayList<>(List.of("place", "movieId", "title", "score"));
    columns.addAll(
        format.isTable()
            ? List.of("because you rated")
            : List.of("becauseMovieId", "becauseTitle"));
    try (RowPrinter rows = format.printer(session.out(), columns)) {
      int place = 0;
      for (Suggestion entry : list) {
        String title = catalogue.title(entry.movieId());
        float score = (float) entry.score();
        Long reason = entry.becauseMovieId();
        String reasonTitle = reason == null ? null : catalogue.title(reason);
        if (format.isTable()) {
          String shown = reason == null ? "-" : Objects.toString(reasonTitle, "movie " + reason);
          rows.row(++place, entry.movieId(), title, score, shown);
        } else {
          rows.row(++place, entry.movieId(), title, score, reason, reasonTitle);
        }
      }
    }
  }
}
