package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.query.input.CsvFile;
import dev.reelhouse.cli.command.query.input.OwnRatings;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.option.TopFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.reporting.rows.RowPrinter;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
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
  @Option(
      names = "--user",
      paramLabel = "ID",
      description = "The user to recommend for, by the id that they have in the loaded data.")
  @Nullable String user;

  @Option(
      names = "--ratings",
      paramLabel = "FILE",
      description =
          "Recommend for a new user from their own ratings: a CSV file headed"
              + " movieId,rating, with an optional timestamp, or an export from IMDb or Letterboxd."
              + " An export's movies are matched by IMDb id, or else by title and year.")
  @Nullable Path ratingsFile;

  @Option(names = "--genre", paramLabel = "NAME", description = "List only movies of this genre.")
  @Nullable String genre;

  @Mixin TopFlag top = new TopFlag();
  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected void validate() {
    top.validate();
    if ((user == null) == (ratingsFile == null)) {
      throw new RefusedException(
          "Cannot tell whom to recommend for. Give either --user ID or --ratings FILE.");
    }
  }

  @Override
  protected void run(Session session) {
    Snapshot snapshot = session.warehouse().snapshot();
    Published published = new Published(snapshot);
    OwnIds ids = new OwnIds(snapshot);
    Catalogue catalogue = published.catalogue();
    History history;
    if (user == null) {
      OwnRatings own =
          new OwnRatings(Objects.requireNonNull(ratingsFile), snapshot, ids, published.scale());
      own.notes().forEach(session::note);
      history = own.history();
    } else {
      long userId = GivenId.number(KeyTable.USERS, user, ids).orElse(CsvFile.UNKNOWN);
      List<Suggestion> stored = genre == null ? published.storedList(userId) : List.of();
      if (stored.size() >= top.count) {
        print(stored.subList(0, top.count), catalogue, ids, session);
        return;
      }
      history = published.history(userId);
    }
    print(
        foldIn(history, published.recommender(), catalogue, ids, session), catalogue, ids, session);
  }

  private List<Suggestion> foldIn(
      History history, Recommender recommender, Catalogue catalogue, OwnIds ids, Session session) {
    long[] unknown =
        Arrays.stream(history.movieIds()).filter(id -> !recommender.knows(id)).toArray();
    if (unknown.length > 0) {
      session.note(
          "The model does not know "
              + unknown.length
              + " of the rated movies, such as "
              + ids.shown(KeyTable.MOVIES, unknown[0])
              + ".");
    }
    if (unknown.length == history.size()) {
      session.note(
          (user == null ? ratingsFile : "User " + user)
              + " has no ratings to go by, so this list is the one for anybody.");
    }
    return (genre == null ? recommender : recommender.among(catalogue.moviesOf(genre)::contains))
        .recommend(history, top.count);
  }

  private void print(List<Suggestion> list, Catalogue catalogue, OwnIds ids, Session session) {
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
        Object movieId = ids.shown(KeyTable.MOVIES, entry.movieId());
        Object reasonId = reason == null ? null : ids.shown(KeyTable.MOVIES, reason);
        if (format.isTable()) {
          String shown = reason == null ? "-" : Objects.toString(reasonTitle, "movie " + reasonId);
          rows.row(++place, movieId, title, score, shown);
        } else {
          rows.row(++place, movieId, title, score, reasonId, reasonTitle);
        }
      }
    }
  }
}
