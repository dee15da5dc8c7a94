package dev.reelhouse.cli.command.query.input;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.serving.PublishedPredictor;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The pairs of user and movie that are to be predicted, and their ids as the file has them. */
public final class PairsFile {
  private static final Pattern SECONDS = Pattern.compile("-?\\d{1,11}(\\.\\d*)?");

  private final PublishedPredictor.Pairs pairs;

  /** Each is empty if the numbers are the ids. */
  private final List<String> userTexts = new ArrayList<>();

  private final List<String> movieTexts = new ArrayList<>();

  private @Nullable String note;

  /** Unless users are needed, a userId may be missing and is only repeated in the output. */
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
              times.add(time(line, file));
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

  /** Names the first timestamp that could not be read. */
  public Optional<String> note() {
    return Optional.ofNullable(note);
  }

  public Object user(int pair) {
    return userTexts.isEmpty() ? (Object) pairs.userIds()[pair] : userTexts.get(pair);
  }

  public Object movie(int pair) {
    return movieTexts.isEmpty() ? (Object) pairs.movieIds()[pair] : movieTexts.get(pair);
  }

  /** One that cannot be read is no reason to refuse the file: the pair can do without. */
  private long time(CsvFile.Line line, Path file) {
    String text = line.text("timestamp");
    if (SECONDS.matcher(text).matches()) {
      return (long) Double.parseDouble(text);
    }
    if (!text.isEmpty() && note == null) {
      note =
          "Line "
              + line.number()
              + " of "
              + file
              + " has timestamp \""
              + text
              + "\", not seconds since 1970. Such lines are predicted without their time.";
    }
    return History.UNTIMED;
  }
}
