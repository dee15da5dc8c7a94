package dev.reelhouse.modeling;

import static dev.reelhouse.modeling.GivenRatings.FIRST;
import static dev.reelhouse.modeling.GivenRatings.MOVIES;
import static dev.reelhouse.modeling.GivenRatings.USERS;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.rule.RuleTables;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.build.SplitOnly;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The two camps with no genres. Only attributes tell the camp of the unrated movie and of two new
 * users.
 */
@Thorough
class AttributesTest {
  private static final long NEW_MOVIE = FIRST + MOVIES;
  private static final long NEW_USER = FIRST + USERS;

  private final TrainedWarehouse warehouse = new TrainedWarehouse();

  @Test
  void usefulAttributesPlaceNewMoviesAndUsers() {
    warehouse.write(
        draft -> {
          stage(draft);
          SplitOnly.build(draft);
          return TrainedWarehouse.trainAndList(
              draft, new TrainOptions("als", 4, 6, 0.02, null, 1, false));
        });
    Scorer scorer = warehouse.published().scorer();
    assertThat(scorer.predict(FIRST, NEW_MOVIE))
        .isGreaterThan(scorer.predict(FIRST + 3, NEW_MOVIE) + 2);
    assertThat(scorer.predict(NEW_USER, FIRST))
        .isGreaterThan(scorer.predict(NEW_USER + 1, FIRST) + 2);
    assertThat(warehouse.published().similar(NEW_MOVIE, 10))
        .hasSize(10)
        .allMatch(entry -> entry.movieId() % 2 == 0);
    assertThat(warehouse.query("SELECT traits FROM $.movie_vectors"))
        .isNotEmpty()
        .allMatch(traits -> traits.contains("studio") && !traits.contains("shelf"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "item.price < 20",
        "array_contains(item.regions, user.region)",
        "item.since <= date_add(DATE '2020-01-01', user.years) OR user.years IS NULL",
        "item.movieId % 7 = user.userId % 7",
        "ITEM.Studio = 's1' AND title LIKE '%1'"
      })
  void theStoredResultOfARuleIsThatOfAPlainJoin(String rule) {
    warehouse.write(
        draft -> {
          stage(draft);
          RuleTables.stage(draft, rule, Progress.SILENT);
          return rule;
        });
    Eligibility eligibility = Eligibility.of(warehouse.snapshot());
    Map<String, Integer> groups =
        warehouse.query("SELECT * FROM $.user_eligibility").stream()
            .map(row -> row.split(","))
            .collect(Collectors.toMap(row -> row[0], row -> Integer.valueOf(row[1])));
    List<String> allowed =
        warehouse.query("SELECT userId, movieId FROM $.users, $.movies").stream()
            .filter(
                pair ->
                    eligibility.allows(
                        groups.getOrDefault(pair.split(",")[0], 0),
                        Long.parseLong(pair.split(",")[1])))
            .sorted()
            .toList();
    assertThat(allowed)
        .isNotEmpty()
        .isEqualTo(
            warehouse
                .query(
                    "SELECT userId, movieId FROM (SELECT * FROM $.users JOIN $.user_attributes USING (userId)) user,"
                        + " (SELECT * FROM $.movies JOIN $.movie_attributes USING (movieId)) item WHERE "
                        + rule)
                .stream()
                .sorted()
                .toList());
  }

  private static void stage(Draft draft) {
    draft.stage("ratings", GivenRatings.twoCamps(1));
    draft.stage(
        "movies",
        draft
            .spark()
            .createDataFrame(GivenRatings.movies(), draft.schema().columns("movies"))
            .withColumn("genres", lit(null)));
    draft.stage(
        "movie_attributes",
        draft
            .spark()
            .range(FIRST, NEW_MOVIE + 1)
            .selectExpr(
                "id AS movieId",
                "concat('s', id % 2) AS studio",
                "concat('h', id DIV 2 % 5) AS shelf",
                "double(id DIV 2 % 30) AS price",
                "date_add(DATE '2020-01-01', int(id DIV 2 % 30)) AS since",
                "array(concat('r', id DIV 2 % 3), 'r3') AS regions"));
    Dataset<Long> users = draft.spark().range(FIRST, NEW_USER + 2);
    draft.stage(
        "users",
        users.selectExpr(
            "id AS userId",
            "NULL AS gender",
            "NULL AS age",
            "NULL AS occupation",
            "NULL AS zipCode"));
    draft.stage(
        "user_attributes",
        users.selectExpr(
            "id AS userId",
            "id % 2 = 0 AS subscriber",
            "concat('r', id % 5) AS region",
            "nullif(int(id DIV 2 % 25), 3) AS years"));
    draft.audit();
  }
}
