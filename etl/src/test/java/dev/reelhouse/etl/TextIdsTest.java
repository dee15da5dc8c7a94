package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.clean.IdNumbers;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@Slow
class TextIdsTest extends FolderTest {
  /** These two have the same first number. */
  private static final String ONE = "um7z60ses8j";

  private static final String TWIN = "uokh6m8vexo";

  private static final String RATED =
      "SELECT userKey, movieKey, rating FROM ratings JOIN user_keys USING (userId) JOIN movie_keys USING (movieId) ORDER BY 1, 2";
  private static final String USERS = "SELECT userKey, userId FROM user_keys ORDER BY 1";

  private final Database database = new Database();

  @Test
  void numbersNeverCollideAndOutliveAppendsRollbacksAndLoads() throws IOException {
    assertThat(IdNumbers.firstNumber(ONE)).isEqualTo(IdNumbers.firstNumber(TWIN));
    database.load(write("ratings.csv", RATINGS + TWIN + ",B00K9TZ,4,5\n"));

    // Beside stored text, 007 and 7 are two movies. The twin that came first keeps its number.
    database.append(write("ratings.csv", RATINGS + ONE + ",007,3,5\n" + ONE + ",7,2,5\n"));
    assertThat(database.query(RATED))
        .containsExactly(ONE + ";007;3.0", ONE + ";7;2.0", TWIN + ";B00K9TZ;4.0");
    List<String> numbers = database.query(USERS);
    assertThat(numbers).hasSize(2).contains(TWIN + ";" + IdNumbers.firstNumber(TWIN));

    new Run(database.spark, database.warehouse, Schema.builtIn(), Progress.SILENT)
        .rollBack(null, "", draft -> {});
    assertThat(database.query(USERS)).isEqualTo(numbers);
    database.replace(write("ratings.csv", RATINGS + ONE + ",B00K9TZ,1,5\n"));
    assertThat(database.query(RATED)).containsExactly(ONE + ";B00K9TZ;1.0");
    assertThat(database.query(USERS)).isEqualTo(numbers);
  }

  @Test
  @Thorough
  void allRowsDecideAndTwinsOfOneLoadStayApart() throws IOException {
    String isbns =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    "%s,0%08d%s,%d,5\n"
                        .formatted(i % 2 == 0 ? ONE : TWIN, i / 2, i < 1100 ? "1" : "X", 1 + i % 5))
            .collect(Collectors.joining());

    database.load(write("ratings.csv", RATINGS + isbns));

    assertThat(database.query(RATED)).hasSize(1200).startsWith(ONE + ";0000000001;1.0");
  }

  @Test
  @Thorough
  void textJoinsStoredNumbersUnlessTheyMayHaveLostZeros() throws IOException {
    Path mixed = write("a/ratings.csv", RATINGS + "1,5,4,5\n1,6,3,5\n2,up,2,5\n");
    assertRefused(() -> database.load(Options.of(mixed, "max-rejected", "0")), "--text-ids");
    database.load(write("ratings.csv", RATINGS + "1,5,4,5\n"));

    Path padded = write("b/ratings.csv", RATINGS + "2,05,3,5\n2,B00K9TZ,2,5\n");
    assertRefused(() -> database.append(padded), "some start with 0", "--text-ids movies");
    database.load(Options.of(padded, "append", "", "text-ids", "movies"));
    database.load(Options.of(mixed, "append", "", "text-ids", "movies", "max-rejected", "0"));

    assertThat(
            database.query(
                "SELECT movieKey FROM ratings JOIN movie_keys USING (movieId) ORDER BY 1"))
        .containsExactly("05", "5", "6", "B00K9TZ", "up");
  }

  @Test
  void aSupersededRowKeepsItsWholeLine() throws IOException {
    Database own = new Database();

    own.load(write("ratings.csv", "user;item;rating;note\nann; B-ann;4;by ann\nann;B-ann;5;\n"));

    assertThat(own.query("SELECT rawText FROM rejected_rows"))
        .containsExactly("ann; B-ann;4;by ann");
  }
}
