package dev.reelhouse.warehouse.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.warehouse.Wording;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static final String LONG = "x".repeat(70);
  private final Names names =
      new Names(
          Set.of("42", "ann.lee", "Ann Müller", "1234567890123456", LONG), Set.of(42L), false);

  @Test
  void aShortIdIsHiddenOnlyWhereItIsAUsers() {
    assertThat(names.hideIn("--user 42 --user=42 userId \"42\" /users/42/list, as \"42,7,x\""))
        .isEqualTo("--user ** --user=** userId \"**\" /users/**/list, as \"**,7,x\"");
    String others = "15:42:07 --rank 42 Run.java:42 user 421 user 142 users 42 movieId \"42\"";
    assertThat(names.hideIn(others)).isEqualTo(others);
  }

  @Test
  void aDistinctiveIdIsHiddenWhereverItIsAWord() {
    assertThat(
            names.hideIn(
                "ann.lee.csv, Ann Müller: 1234567890123456 joann.lee " + Wording.quote(LONG)))
        .isEqualTo("***.csv, ***: *** joann.lee \"***\"");
  }

  @Test
  void aLongerIdIsAnotherUsers() {
    assertThat(names.hideWholeIdsIn("ann.lee@example.com,mary-ann.lee,ann.lee."))
        .isEqualTo("ann.lee@example.com,mary-ann.lee,***.");
  }

  @Test
  void aCellIsComparedAsTheLoadReadsIt() {
    assertThat(names.in("042")).contains("42");
    assertThat(names.in("42.0")).contains("42");
    assertThat(names.in("420")).isEmpty();
    assertThat(new Names(Set.of("42"), Set.of(42L), true).in("042")).isEmpty();
  }
}
