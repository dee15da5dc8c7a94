package dev.reelhouse.cli.command.query;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.command.query.input.OwnRatings;
import dev.reelhouse.cli.option.FormatFlag;
import dev.reelhouse.cli.option.IdFile;
import dev.reelhouse.cli.option.TopFlag;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.modeling.scoring.Catalogue;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
      "  reelhouse recommend --items 1,260,1196",
      "  reelhouse recommend --users-file users.txt --format csv",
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

  @Option(
      names = "--users-file",
      paramLabel = "FILE",
      description = "Recommend for many users: a text file with one id on each line.")
  @Nullable Path usersFile;

  @Option(
      names = "--items",
      paramLabel = "A,B,C",
      description = "Recommend for a visitor of whom only these movies are known, the latest last.")
  @Nullable String items;

  @Option(
      names = "--items-file",
      paramLabel = "FILE",
      description =
          "Recommend for many visitors: a text file with a value of --items on each line.")
  @Nullable Path itemsFile;

  @Option(names = "--genre", paramLabel = "NAME", description = "List only movies of this genre.")
  @Nullable String genre;

  @Mixin TopFlag top = new TopFlag();
  @Mixin FormatFlag format = new FormatFlag();

  @Override
  protected void validate() {
    top.validate();
    if (Stream.of(user, usersFile, items, itemsFile, ratingsFile).filter(Objects::nonNull).count()
        != 1) {
      throw new RefusedException(
          "Cannot tell whom to recommend for. Give one of --user ID, --items A,B,C, --ratings FILE, --users-file FILE and --items-file FILE.");
    }
  }

  @Override
  protected void run(Session session) {
    Snapshot snapshot = session.warehouse().snapshot();
    Published published = new Published(snapshot);
    OwnIds ids = new OwnIds(snapshot);
    Catalogue catalogue = published.catalogue();
    ListMaker maker =
        new ListMaker(published, ids, genre == null ? null : catalogue.moviesOf(genre), top.count);
    Stream<ListMaker.Answer> answers;
    if (ratingsFile != null) {
      OwnRatings own = new OwnRatings(ratingsFile, snapshot, ids, published.scale());
      own.notes().forEach(session::note);
      answers = maker.forRatings(ratingsFile.toString(), own.history());
    } else if (user != null) {
      answers = maker.forUsers("--user", List.of(user));
    } else if (usersFile != null) {
      answers = maker.forUsers("the line of " + usersFile, IdFile.read(usersFile));
    } else {
      answers =
          maker.forSessions(
              itemsFile == null ? List.of(Objects.requireNonNull(items)) : IdFile.read(itemsFile));
    }
    boolean explores = ListOptions.of(snapshot).explore() > 0;
    try (ListPrinter printer =
        new ListPrinter(
            format,
            session.out(),
            ownerColumn(),
            explores,
            published.predictsRatings(),
            catalogue,
            ids)) {
      answers.forEachOrdered(printer::print);
    }
    maker.notes().forEach(session::note);
  }

  private @Nullable String ownerColumn() {
    if (usersFile != null) {
      return "userId";
    }
    return itemsFile == null ? null : "items";
  }
}
