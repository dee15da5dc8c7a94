package dev.reelhouse.modeling;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.testing.RealData;
import dev.reelhouse.testing.SharedSpark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Row;

/** A public data set, split into training and test rows as the accuracy benchmark splits it. */
final class PublicRatings {
  private static final Pattern YEAR = Pattern.compile("\\((\\d{4})\\)\\s*$");
  private static final Comparator<Row> BY_TIME =
      Comparator.<Row>comparingLong(row -> row.getLong(3))
          .thenComparingLong(row -> row.getLong(0))
          .thenComparingLong(row -> row.getLong(1));

  private final List<Row> known;
  private final TrainingSet training;
  private final Ratings test;

  private PublicRatings(String name, List<Row> all, Predicate<Row> isTest) {
    Map<Long, List<String>> traits = new HashMap<>();
    Map<Long, Integer> years = new HashMap<>();
    for (Row movie : read(name, "movies", "movieId BIGINT, title STRING, genres STRING")) {
      List<String> words = new ArrayList<>();
      if (!movie.isNullAt(2) && !movie.getString(2).startsWith("(")) {
        Stream.of(movie.getString(2).split("\\|")).forEach(genre -> words.add("genre:" + genre));
      }
      Matcher year = YEAR.matcher(movie.getString(1));
      if (year.find()) {
        years.put(movie.getLong(0), Integer.valueOf(year.group(1)));
        words.add("decade:" + Integer.parseInt(year.group(1)) / 10 * 10);
      }
      traits.put(movie.getLong(0), words);
    }
    known = all.stream().filter(isTest.negate()).toList();
    training = GivenRatings.trainingSet(matrix(known), Traits.NONE, new Traits(traits), years);
    test = GivenRatings.inBlocks(all.stream().filter(isTest).toList(), 2);
  }

  static PublicRatings everyFifthRow(String name) {
    List<Row> all = ratings(name);
    return holdingOut(
        name, all, IntStream.range(0, all.size() / 5).mapToObj(i -> all.get(5 * i + 4)));
  }

  static PublicRatings latestTwoFifths(String name) {
    List<Row> all = ratings(name);
    return holdingOut(name, all, all.stream().sorted(BY_TIME).skip(all.size() * 3L / 5));
  }

  static PublicRatings eachUsersLast(String name) {
    List<Row> all = ratings(name);
    Comparator<Row> order =
        Comparator.<Row>comparingLong(row -> row.getLong(3)).thenComparingLong(PublicRatings::crc);
    Map<Long, Row> last =
        all.stream()
            .collect(
                Collectors.toMap(row -> row.getLong(0), row -> row, BinaryOperator.maxBy(order)));
    return holdingOut(name, all, last.values().stream());
  }

  TrainingSet training() {
    return training;
  }

  Ratings test() {
    return test;
  }

  /** The trainingData of a run on the training rows. */
  TrainingSet earlierThreeFifths() {
    return training.forTuning(
        matrix(known.stream().sorted(BY_TIME).limit(known.size() * 3L / 5).toList()),
        training.userTraits());
  }

  private static PublicRatings holdingOut(String name, List<Row> all, Stream<Row> held) {
    return new PublicRatings(name, all, held.collect(Collectors.toSet())::contains);
  }

  private static RatingMatrix matrix(List<Row> rows) {
    return new RatingMatrix(GivenRatings.inBlocks(rows, 2));
  }

  private static long crc(Row row) {
    CRC32 crc = new CRC32();
    crc.update((row.getLong(0) + "," + row.getLong(1)).getBytes(UTF_8));
    return crc.getValue();
  }

  private static List<Row> ratings(String name) {
    return read(name, "ratings", "userId BIGINT, movieId BIGINT, rating DOUBLE, timestamp BIGINT");
  }

  private static List<Row> read(String name, String table, String columns) {
    Path csv = RealData.folder(name).resolve(table + ".csv");
    DataFrameReader reader = SharedSpark.session().read().schema(columns);
    return (Files.exists(csv)
            ? reader.option("header", true).option("escape", "\"").csv(csv.toString())
            : reader.option("sep", "::").csv(csv.resolveSibling(table + ".dat").toString()))
        .collectAsList();
  }
}
