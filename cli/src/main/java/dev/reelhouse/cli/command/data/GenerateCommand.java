package dev.reelhouse.cli.command.data;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.datasets.Generator;
import dev.reelhouse.datasets.ServiceGenerator;
import dev.reelhouse.warehouse.RefusedException;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Writes synthetic ratings, movies, links and tags in the form of MovieLens, or a streaming service's export.",
    footer = {
      "  reelhouse generate --ratings 100000 --output sample",
      "  reelhouse generate --ratings 25000000 --output large --seed 7",
      "  reelhouse generate --service --ratings 200000 --output service"
    })
public final class GenerateCommand extends BaseCommand {
  @Option(
      names = "--ratings",
      paramLabel = "N",
      required = true,
      description =
          "The number of ratings to write, or of events with --service. The numbers of users,"
              + " movies and tags are scaled to it, in MovieLens's proportions.")
  long ratings;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to. Only files that `generate` wrote are overwritten.")
  Path output = Path.of("");

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "The random seed. The same seed gives the same files. Default: ${DEFAULT-VALUE}")
  long seed = Generator.DEFAULT_SEED;

  @Option(
      names = "--service",
      description =
          "Writes a streaming service's export: titles.csv, profiles.csv, and events.csv with"
              + " impressions, plays, likes and dislikes.")
  boolean service;

  @Option(
      names = "--daily",
      description =
          "With --service, writes the events to a folder for each day, from"
              + " events/day=2020-01-01 to events/day=2020-02-29.")
  boolean daily;

  @Override
  protected void run(Session session) {
    if (service) {
      writeService(session);
    } else if (daily) {
      throw new RefusedException(
          "Cannot use --daily: only a service's events are split by day. Add --service.");
    } else {
      writeRatings(session);
    }
  }

  private void writeService(Session session) {
    session.progress().step("Generating events");
    ServiceGenerator.Summary made = ServiceGenerator.write(output, ratings, seed, daily);
    session
        .out()
        .printf(
            Locale.ROOT,
            "Wrote %,d synthetic events, %,d profiles and %,d titles to %s.%n",
            made.events(),
            made.profiles(),
            made.titles(),
            output);
  }

  private void writeRatings(Session session) {
    session.progress().step("Generating ratings");
    Generator.Summary made = Generator.write(output, ratings, seed);
    session
        .out()
        .printf(
            Locale.ROOT,
            "Wrote %,d synthetic ratings and %,d tags by %,d users of %,d movies to %s.%n",
            made.ratings(),
            made.tags(),
            made.users(),
            made.movies(),
            output);
  }
}
