package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class RejectedRowLayoutsTest {
  private final RejectedRowLayouts layouts =
      new RejectedRowLayouts(
          List.of(
              new KeptPlan(
                  "stars csv",
                  Table.RATINGS,
                  List.of("film", "who", "stars", "at"),
                  ReadOptions.NONE.withMap(Field.USER_ID, "who")),
              new KeptPlan(
                  "ratings dat",
                  Table.RATINGS,
                  List.of(),
                  ReadOptions.of(ReadOptions.COLUMNS, "userId,movieId,rating,timestamp"))));

  @Test
  void theUserIsTheCellThatThePlanNames() {
    assertThat(users("stars-2024.csv", "7,42,x,2024-01-05 10:00")).containsOnly("42");
    assertThat(users("stars.csv", "\"7,5\"; \"ann lee\";x;1")).containsOnly("ann lee");
    assertThat(users("ratings.dat", "7::42::x::1")).containsOnly("7");
    assertThat(users("ratings.dat", "7 42 x 1")).containsOnly("7");
    assertThat(users("stars.csv", "{\"who\": 42, \"film\": 7}")).containsOnly("42");
    assertThat(users("(stored row)", "7,42,3.0,1")).containsOnly("7");
  }

  @Test
  void aDamagedRowGivesTheCellsThatMayBeTheUser() {
    assertThat(users("ratings.dat", "7::42")).containsOnly("7");
    assertThat(users("stars.csv", "7,8,42,3,1")).containsOnly("8", "42");
    assertThat(users("stars.csv", "\"7,42,3,1")).containsOnly("42");
    assertThat(users("stars.csv", "{\"who\": 42, \"fi")).contains("42");
  }

  @Test
  void withNoPlanAnyCellMayBeButACatalogueHasNone() {
    assertThat(layouts.in("tags", "user=9/tags.csv", "7,42,fun")).contains("7", "42", "9");
    assertThat(layouts.in("movies", "movies.csv", "42,Heat")).isEmpty();
  }

  private List<String> users(String file, String text) {
    return layouts.in("ratings", file, text);
  }
}
