package dev.reelhouse.cli.command.query.input;

import dev.reelhouse.modeling.scoring.PublishedPredictor;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** The pairs of user and movie that are to be predicted, and their ids as the file has them. */
public final class PairsFile {
  private final PublishedPredictor.Pairs pairs;

  /** The ids as the file has them. This list and the next are empty when ids are numbers. */
  private final List<String> userTexts = new ArrayList<>();

  private final List<String> movieTexts = new ArrayList<>();

  /** Reads the file. If {@code needsUsers} is false, userId is optional and is only echoed. */
  public PairsFile(Path file, OwnIds ids, boolean needsUsers) {
    LongStream.Builder users = LongStream.builder();
    LongStream.Builder movies = LongStream.builder();
    LongStream.Builder times = LongStream.builder();
    boolean textUsers = !needsUsers || ids.areText(KeyTable.USERS);
    boolean textMovies = ids.areText(KeyTable.MOVIES);
    new CsvFile(file, needsUsers ? List.of("userId", "movieId") : List.of("movieId"))
        .forEach(
            line -> {
              users.add(needsUsers ? line.id(KeyTable.USERS, ids) : CsvFile.UNKNOWN);
              movies.add(line.id(KeyTable.MOVIES, ids));
              times.add(line.time("timestamp"));
              if (textUsers) {
                userTexts.add(line.text("userId"));
              }
              if (textMovies) {
                movieTexts.add(line.text("movieId"));
              }
            });
    pairs =
        new PublishedPredictor.Pairs(
            users.build().toArray(), movies.build().toArray(), times.build().toArray());
  }

  public PublishedPredictor.Pairs pairs() {
    return pairs;
  }

  public Object user(int pair) {
    return userTexts.isEmpty() ? (Object) pairs.userIds()[pair] : userTexts.get(pair);
  }

  public Object movie(int pair) {
    return movieTexts.isEmpty() ? (Object) pairs.movieIds()[pair] : movieTexts.get(pair);
  }
}
