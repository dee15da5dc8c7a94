package dev.reelhouse.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.method.Models;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.testing.RealData;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The default settings keep their accuracy on ml-latest-small. */
@Slow
class AccuracyTest {
  private static final Pattern DECADE = Pattern.compile("\\((\\d{3})\\d\\)\\s*$");
  private static final Comparator<Row> BY_TIME =
      Comparator.<Row, Long>comparing(row -> row.getLong(3))
          .thenComparing(row -> row.getLong(0))
          .thenComparing(row -> row.getLong(1));

  private final Path folder = RealData.folder("ml-latest-small");
  private final List<Row> ratings =
      read("ratings", "userId BIGINT, movieId BIGINT, rating DOUBLE, timestamp BIGINT");
  private final List<Row> training = new ArrayList<>();
  private final List<Row> test = new ArrayList<>();

  @Test
  void everyFifthRow() {
    IntStream.range(0, ratings.size())
        .forEach(i -> (i % 5 == 4 ? test : training).add(ratings.get(i)));
    TrainingSet data = GivenRatings.trainingSet(training, traits());
    HoldOut holdOut = holdOut(data);

    assertThat(rmse(holdOut, scorer(data, "mean"))).isCloseTo(1.0381, within(1e-4));
    assertThat(rmse(holdOut, scorer(data, "bias"))).isCloseTo(0.862, within(0.003));
    assertThat(rmse(holdOut, scorer(data, "als"))).isCloseTo(0.843, within(0.005));
    assertThat(rmse(holdOut, scorer(data, "bayes-als"))).isLessThan(0.828);
    assertThat(ndcg(holdOut, data, "popularity")).isCloseTo(0.154, within(0.002));
    assertThat(ndcg(holdOut, data, "implicit-als")).isGreaterThan(0.306);
  }

  @Test
  @Thorough
  void eachUsersLatestFifth() {
    ratings.stream()
        .sorted(BY_TIME)
        .collect(Collectors.groupingBy(row -> row.getLong(0)))
        .values()
        .forEach(own -> cut(own, own.size() * 4 / 5));
    TrainingSet data = GivenRatings.trainingSet(training, traits());

    assertThat(test).hasSize(20_417);
    assertThat(rmse(holdOut(data), scorer(data, "bayes-als"))).isLessThan(0.866);
  }

  @Test
  @Thorough
  void theLatestTwoFifthsOfAll() {
    cut(ratings.stream().sorted(BY_TIME).toList(), ratings.size() * 3 / 5);
    TrainingSet data = GivenRatings.trainingSet(training, traits());
    HoldOut holdOut = holdOut(data);
    Scorer scorer = scorer(data, "bayes-als");

    assertThat(holdOut.errors(scorer).get(Slice.WARM).rows()).isEqualTo(2_117);
    assertThat(rmse(holdOut, scorer)).isLessThan(0.990);
    assertThat(holdOut.replay(scorer).rmse()).isLessThan(0.860);
  }

  private void cut(List<Row> rows, int position) {
    training.addAll(rows.subList(0, position));
    test.addAll(rows.subList(position, rows.size()));
  }

  private HoldOut holdOut(TrainingSet data) {
    return new HoldOut(data.ratings(), GivenRatings.inBlocks(test, 1));
  }

  private Recipe defaults(String model) {
    return TrainOptions.DEFAULTS.start(Models.named(model), training.size());
  }

  private Scorer scorer(TrainingSet data, String model) {
    return ((RatingModel) Models.named(model)).fit(data, defaults(model));
  }

  private double ndcg(HoldOut holdOut, TrainingSet data, String model) {
    return holdOut.lists(((ListModel) Models.named(model)).fit(data, defaults(model))).ndcg();
  }

  private static double rmse(HoldOut holdOut, Scorer scorer) {
    return holdOut.errors(scorer).get(Slice.ALL).rmse();
  }

  private Traits traits() {
    Map<Long, List<String>> traits = new HashMap<>();
    for (Row movie : read("movies", "movieId BIGINT, title STRING, genres STRING")) {
      List<String> words = new ArrayList<>(List.of(movie.getString(2).split("\\|")));
      Matcher decade = DECADE.matcher(movie.getString(1));
      if (decade.find()) {
        words.add(decade.group(1));
      }
      traits.put(movie.getLong(0), words);
    }
    return new Traits(traits);
  }

  private List<Row> read(String table, String columns) {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("escape", "\"")
        .schema(columns)
        .csv(folder.resolve(table + ".csv").toString())
        .collectAsList();
  }
}
