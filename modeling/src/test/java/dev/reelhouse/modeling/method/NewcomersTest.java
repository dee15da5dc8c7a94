package dev.reelhouse.modeling.method;

import static dev.reelhouse.modeling.GivenRatings.rating;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelhouse.modeling.GivenRatings;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** What is predicted and listed where a user or a movie has no ratings. */
class NewcomersTest {
  private static final long YEAR_2020 = 1_577_836_800;
  private static final long DAY = 86_400;

  @Test
  void aNewReleaseIsExpectedToDoAsReleasesDidAndAnOldMovieAsOldOnes() {
    // Each month brings a release that many like, and five old movies that one user each dislikes.
    List<Row> rows = new ArrayList<>();
    Map<Long, Integer> years = new HashMap<>(Map.of(900L, 2020, 901L, 1950));
    for (long month = 0; month < 10; month++) {
      long time = YEAR_2020 + 30 * DAY * month;
      years.put(month, 2020);
      for (long user = 0; user < 30; user++) {
        rows.add(rating(user, month, 5, time + user));
      }
      for (long old = 100 + 5 * month; old < 105 + 5 * month; old++) {
        years.put(old, 1950);
        rows.add(rating(old % 30, old, 1, time));
      }
    }
    Traits listed =
        new Traits(years.keySet().stream().collect(Collectors.toMap(id -> id, id -> List.of())));
    RatingMatrix ratings = new RatingMatrix(GivenRatings.inBlocks(rows, 2));
    Scorer fitted = BiasModel.fit(ratings).collect();

    Scorer scorer =
        new ColdStart(GivenRatings.trainingSet(ratings, Traits.NONE, listed, years))
            .extend(BiasModel.fit(ratings))
            .collect();

    assertThat(scorer.predict(-1, 900)).isGreaterThan(scorer.predict(-1, 901) + 0.8);
    assertThat(scorer.predict(3, 104)).isCloseTo(fitted.predict(3, 104), within(1e-5));
  }

  @Test
  void popularityFades() {
    List<Row> rows = new ArrayList<>();
    LongStream.range(0, 9).forEach(user -> rows.add(rating(user, 1, 4, YEAR_2020 + user)));
    LongStream.range(0, 3).forEach(user -> rows.add(rating(user, 2, 4, YEAR_2020 + 400 * DAY)));
    RatingMatrix ratings = new RatingMatrix(GivenRatings.inBlocks(rows, 2));

    assertThat(PopularityModel.fit(ratings, 0).movies().biases())
        .containsExactly(new float[] {1, 1f / 3}, within(1e-4f));
    // Two halvings leave 2.25 of the nine early ratings, against three late ones.
    assertThat(PopularityModel.fit(ratings, 2).movies().biases())
        .containsExactly(new float[] {2.25f / 5.25f * 12 / 9, 3 / 5.25f * 12 / 9}, within(1e-4f));
  }
}
