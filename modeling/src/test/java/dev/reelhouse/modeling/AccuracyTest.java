package dev.reelhouse.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.evaluation.HoldOut;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.testing.RealData;
import dev.reelhouse.testing.SharedSpark;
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

/** The default settings on ml-latest-small, against the targets in docs/figures.md. */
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
    Fitter fitter = GivenRatings.fitter(training, traits());
    HoldOut holdOut = holdOut(fitter);

    assertThat(rmse(holdOut, scorer(fitter, ModelName.MEAN))).isCloseTo(1.0381, within(1e-4));
    assertThat(rmse(holdOut, scorer(fitter, ModelName.BIAS))).isCloseTo(0.862, within(0.003));
    assertThat(rmse(holdOut, scorer(fitter, ModelName.ALS))).isCloseTo(0.843, within(0.005));
    assertThat(rmse(holdOut, scorer(fitter, ModelName.BAYES_ALS))).isLessThan(0.828);
    assertThat(ndcg(holdOut, fitter, ModelName.POPULARITY)).isCloseTo(0.154, within(0.002));
    assertThat(ndcg(holdOut, fitter, ModelName.IMPLICIT_ALS)).isGreaterThan(0.306);
  }

  @Test
  void eachUsersLatestFifth() {
    ratings.stream()
        .sorted(BY_TIME)
        .collect(Collectors.groupingBy(row -> row.getLong(0)))
        .values()
        .forEach(own -> cut(own, own.size() * 4 / 5));
    Fitter fitter = GivenRatings.fitter(training, traits());

    assertThat(test).hasSize(20_417);
    assertThat(rmse(holdOut(fitter), scorer(fitter, ModelName.BAYES_ALS))).isLessThan(0.866);
  }

  @Test
  void theLatestTwoFifthsOfAll() {
    cut(ratings.stream().sorted(BY_TIME).toList(), ratings.size() * 3 / 5);
    Fitter fitter = GivenRatings.fitter(training, traits());
    HoldOut holdOut = holdOut(fitter);
    Scorer scorer = scorer(fitter, ModelName.BAYES_ALS);

    assertThat(holdOut.errors(scorer).get(Slice.WARM).rows()).isEqualTo(2_117);
    assertThat(rmse(holdOut, scorer)).isLessThan(0.990);
    assertThat(holdOut.replay(scorer).rmse()).isLessThan(0.860);
  }

  private void cut(List<Row> rows, int position) {
    training.addAll(rows.subList(0, position));
    test.addAll(rows.subList(position, rows.size()));
  }

  private HoldOut holdOut(Fitter fitter) {
    return new HoldOut(fitter.ratings(), GivenRatings.inBlocks(test, 1));
  }

  private Recipe defaults(ModelName model) {
    return Recipe.initial(model, TrainOptions.DEFAULTS, training.size());
  }

  private Scorer scorer(Fitter fitter, ModelName model) {
    return fitter.scorer(defaults(model));
  }

  private double ndcg(HoldOut holdOut, Fitter fitter, ModelName model) {
    return holdOut.lists(fitter.ranker(defaults(model))).ndcg();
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
