package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.reelhouse.testing.Slow;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks that the options which a refusal suggests do load the input. */
@Slow
class AdviceTest extends FolderTest {
  private final Database database = new Database();

  private static final Pattern OFFER = Pattern.compile("(--[a-z-]+[ =]\\S*[^\\s.,] ?)+");

  /** Every suggested option must be accepted, and {@code advice} must give the first row. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
    data.tsv     # 2,51,9120/2,52,310              # --columns userId,movieId,rating --rating-scale=0..9120 # ratings 2;51;9120.0;null
    data.tsv     # 2,51,9120/3,52,310              # --table links                         # links 2;0000051;9120
    data.tsv     # 2,51,9120/2,52,310              # --columns userId,movieId,weight       # events 2;51;9120.0;null
    links.csv    # 1,50,1600000000/1,50,1600000400/1,7,1600000500/1,8,1600000600 # --table events # events 1;50;1.0;1600000000
    ratings.csv  # 1,50,1600000000/1,51,1600000400 # --table events                        # events 1;50;1.0;1600000000
    ratings.csv  # user,item,ts/1,50,1600000000    # --map rating=-                        # events 1;50;1.0;1600000000
    ratings.csv  # 1,Heat (1995),Crime             # --table movies                        # movies 1;Heat (1995);Crime
    movies.csv   # 1,7,1,4.5,1112486027/2,7,2,3,1112486027 # --table ratings               # ratings 7;1;4.5;1112486027
    users.csv    # 1,F,1,1,1/1,F,1,1,2/1,F,1,1,3/1,F,1,1,4/1,F,1,1,5/1,F,1,1,6/1,F,1,1,7/1,F,1,1,8/1,F,1,1,9/1,F,1,1,10/1,F,1,1,11 # --columns userId,gender,age,occupation,zipCode # users 1;F;1
    ratings_2.csv # user,item,Note/1,2,450         # --map rating=Note --rating-scale=0..450 # ratings 1;2;450.0;null
    tags.csv     # 1:/7,3,2005-09-06               # --table ratings                       # ratings 7;1;3.0;1125964800
    tags.csv     # 1,1,4.5,1112486027              # --table ratings                       # ratings 1;1;4.5;1112486027
    movies.csv   # 1,Up (2009),War,7.1/2,It,War,6  # --columns movieId,title,genres,-      # movies 1;Up (2009);War
    ratings.csv  # 7,1,4,1112486027,tv/7,2,3,1112486027,tv # --columns userId,movieId,rating,timestamp,- # ratings 7;1;4.0;1112486027
    ratings.csv  # 1,7,1,4/2,7,2,3/3,9,1,5         # --columns -,userId,movieId,rating     # ratings 7;1;4.0;null
    ratings.csv  # user,item,Note/1,2,4/1,3,5      # --map rating=Note       # ratings 1;2;4.0;null
    data.csv     # user,item,Note/1,2,4/1,3,5      # --map rating=Note       # ratings 1;2;4.0;null
    data.csv     # user,item,Note/1,2,4/1,3,5      # --map rating=-            # events 1;2;1.0;null
    data.csv     # user,track_id,album_id,rating/1,2,3,4 # --map movieId=track_id # ratings 1;2;4.0;null
    ratings.csv  # user,item,rating,Rating/1,2,3,4 # --columns userId,movieId,rating,-     # ratings 1;2;3.0;null
    ratings.csv  # 1,2,-1/1,3,-1/1,4,5/1,5,9/1,6,7 # --no-rating=-1                        # ratings 1;4;5.0;null
    ratings.csv  # 1,2,-1/1,3,-1/1,4,5/1,5,9/1,6,7 # --rating-scale=-1..9                  # ratings 1;2;-1.0;null
    ratings.csv  # 1,2,900/1,3,450                 # --rating-scale=0..900               # ratings 1;2;900.0;null
    ratings.csv  # 1,2,900/1,3,450                 # --columns userId,movieId,weight     # events 1;2;900.0;null
    ratings.csv  # 1!2!3                           # --separator '!'                       # ratings 1;2;3.0;null
    ratings.csv  # 1,2,3,03.04.2005                # --date-format day-first               # ratings 1;2;3.0;1112486400
    data.csv     # ann,heat/bob,up/cy,9lives       # --columns userId,movieId # events ann;heat;1.0;null
    """)
  void followingTheAdviceLoadsTheFile(String name, String lines, String advice, String firstRow)
      throws IOException {
    Path file = write(name, lines.replace('/', '\n'));
    for (Path input : List.of(file, folder)) {
      assertRefused(() -> dryRun(input), input == file ? advice : "--");
      OFFER
          .matcher(catchThrowable(() -> dryRun(input)).getMessage())
          .results()
          .forEach(offer -> dryRun(input, pairs(offer.group())));
      DryRun read = dryRun(input, pairs(advice));
      assertThat(
              read.table()
                  + " "
                  + read.rows().get(0).stream()
                      .map(String::valueOf)
                      .collect(Collectors.joining(";")))
          .startsWith(firstRow);
    }
  }

  @Test
  void anEncodingThatCannotBeToldCanBeGiven() throws IOException {
    Path file = write("movies.csv", "1,Брат,\n".getBytes(Charset.forName("windows-1251")));

    assertRefused(() -> dryRun(file), "--encoding", "windows-1251");
    assertThat(dryRun(file, "encoding", "windows-1251").rows().get(0)).contains("Брат");
  }

  @Test
  void columnsThatFitNoFileOfAFolderFitTheFileAlone() throws IOException {
    write("ratings.csv", RATINGS + "1,2,3,4\n");
    Path file = write("extra.dump", "2,Heat\n");

    assertRefused(
        () -> dryRun(folder, "columns", "movieId,title"), "that one file and --table movies");
    assertThat(dryRun(file, "columns", "movieId,title", "table", "movies").rows()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
    user,Heat,Up,Alien/ann,4,,5/bob,,3,2/cy,1,2,     # a matrix
    0 5 9 12/1 7/2 3 4 8 10 11/3 5 6                 # an adjacency list
    """)
  void aLayoutThatNoOptionReadsIsNamed(String lines, String layout) throws IOException {
    for (String name : List.of("ratings.csv", "data.txt")) {
      Path file = write(name, lines.replace('/', '\n'));
      assertRefused(() -> dryRun(file), name, layout);
      assertThatThrownBy(() -> dryRun(file)).message().doesNotContain("--");
    }
  }

  private static String[] pairs(String offer) {
    return Arrays.stream(offer.replace("'", "").split("--"))
        .skip(1)
        .flatMap(option -> Arrays.stream(option.strip().split("[ =]", 2)))
        .toArray(String[]::new);
  }

  private DryRun dryRun(Path input, String... options) {
    List<DryRun> plans = new ArrayList<>();
    database.dryRun(Options.of(input, options), plans::add);
    return plans.get(0);
  }

  @Test
  void aPlaceholderInATenthOfTheRowsIsNoSlip() throws IOException {
    Path file =
        write(
            "ratings.csv",
            IntStream.range(0, 20)
                .mapToObj(i -> "1," + i + "," + (i < 3 ? 99 : 1 + i % 5) + "\n")
                .collect(Collectors.joining()));

    assertRefused(() -> dryRun(file), "--no-rating=99", "--max-rejected=3");
    assertThat(database.dryRun(Options.of(file, "max-rejected", "3"), plan -> {}).warnings())
        .hasSize(3)
        .startsWith(
            "Line 1 of ratings.csv would be rejected: rating \"99\", off the scale of 0 to 5.");
  }

  @Test
  void theWordsOfAColumnsNameGuideTheOffer() throws IOException {
    Path file = write("feed.csv", "who,what,stars given\n1,10,4\n2,11,3\n3,10,5\n");

    assertRefused(
        () -> dryRun(file),
        "Give --map userId=who --map movieId=what --map 'rating=stars given' for ratings");
  }

  @Test
  void tagsWithoutTheirTextMayBeALog() throws IOException {
    Path file = write("tags.csv", "userId,movieId,timestamp\n1,10,1600000000\n");

    assertRefused(() -> dryRun(file), "--table events");
  }

  @Test
  void theBadRowsOfAFileThatIsLookedUpAreCounted() throws IOException {
    write("movies.csv", "movieId,title\n1,Heat\n");
    write("movie_genres.csv", "movieId,genre\n1,Crime\n1\n1,Drama\n");

    assertThat(database.dryRun(Options.of(folder), plan -> {}).warnings())
        .contains("Left out 1 bad row of movie_genres.csv, from line 3.");
  }
}
