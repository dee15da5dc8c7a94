package dev.reelhouse.cli.command.data;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.datasets.Generator;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Writes synthetic ratings, movies, links and tags in the form of MovieLens.",
    footer = {
      "  reelhouse generate --ratings 100000 --output sample",
      "  reelhouse generate --ratings 25000000 --output large --seed 7"
    })
public final class GenerateCommand extends BaseCommand {
  @Option(
      names = "--ratings",
      paramLabel = "N",
      required = true,
      description =
          "The number of ratings to write. The numbers of users, movies and tags are scaled"
              + " to it, in MovieLens's proportions.")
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

  @Override
  protected void run(Session session) {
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
