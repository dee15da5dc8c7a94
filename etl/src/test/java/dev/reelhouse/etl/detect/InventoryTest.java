package dev.reelhouse.etl.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import dev.reelhouse.testing.Zips;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InventoryTest extends FolderTest {
  private static final String A_RATING = RATINGS + "1,2,3,4\n";
  private static final String A_MOVIE = MOVIES + "2,Heat,Crime\n";

  @Test
  void listsWhatIsNoTableAsSkipped() throws IOException {
    List<String> others =
        List.of(
            "README.txt",
            "genome-scores.csv",
            "genome-tags.csv",
            "movie_notes.txt",
            "ratings_train.csv",
            "u.genre",
            "u1.base");
    for (String name : others) {
      write(name, name.contains("notes") ? "Some prose.\n" : A_RATING);
    }
    write("u.data", "1\t2\t3\t4\n");
    write(".DS_Store", "");
    write("export.csv", A_MOVIE);
    Reading reading = Reading.of(folder);

    assertThat(reading.tables()).containsExactly("ratings=u.data", "movies=export.csv");
    assertThat(reading.plan().skipped()).isEqualTo(others);
    assertThat(reading.plan().isDataSet()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ratings.dat", "Ratings (1).csv", "old/ratings.csv", "ratings/part-00000"})
  void refusesTwoCandidatesForOneTable(String other) throws IOException {
    write("ratings.csv", A_RATING);
    write(other, A_RATING);

    assertRefused(
        () -> Reading.of(folder),
        "ratings.csv",
        other.replace("/part-00000", ""),
        "could be the ratings table");
  }

  @Test
  void readsAFolderOfPartsAsOneTable() throws IOException {
    write("ratings/part-00000.csv", A_RATING);
    write("ratings/part-00001.csv", "");
    write("ratings/day=2/more.csv.gz", Zips.gzip("5,6,1,8\n".getBytes(UTF_8)));
    write("ratings/_SUCCESS", "");
    write("movies.csv.bz2", Zips.bzip2(A_MOVIE.getBytes(UTF_8)));

    assertThat(Reading.of(folder).rows()).containsExactly("5;6;1.0;8", "1;2;3.0;4", "2;Heat;Crime");
    assertThat(Reading.of(folder.resolve("ratings")).plan().isDataSet()).isFalse();
  }

  @Test
  void aDataSetMayLiveInAFolderNamedMovies() throws IOException {
    write("movies/ratings.csv", A_RATING);
    write("movies/movies.csv", A_MOVIE);

    assertThat(Reading.of(folder.resolve("movies")).tables())
        .containsExactly("ratings=ratings.csv", "movies=movies.csv");
  }

  @Test
  void readsAZipWithAnInnerFolderAndLitter() throws IOException {
    Path zip =
        write(
            "a [b]: 数据.zip",
            Zips.zip(
                "ml/ratings.csv",
                A_RATING,
                "__MACOSX/ml/._ratings.csv",
                "\0\5",
                "ml/README",
                "Hello"));
    Reading reading = Reading.of(zip);

    assertThat(reading.rows()).containsExactly("1;2;3.0;4");
    assertThat(reading.plan().skipped()).containsExactly("ml/README");
  }

  @Test
  void tellsASingleFileByItsContent() throws IOException {
    assertThat(read("u1.base", "1\t2\t3\t4\n").tables()).containsExactly("ratings=u1.base");
    assertThat(read("movie_data.csv", A_RATING).tables()).containsExactly("ratings=movie_data.csv");
    assertThat(read("a.txt", "1,Heat (1995),Crime\n").tables()).containsExactly("movies=a.txt");
    assertThat(read("b.txt", "1,0114709,862\n").tables()).containsExactly("links=b.txt");
    assertThat(read("c.txt", "1::F::25::10::02138\n").tables()).containsExactly("users=c.txt");
    assertThat(read("d.txt", "1,2,funny,1112486027\n").tables()).containsExactly("tags=d.txt");
    assertThat(read("e.txt", "1,2,1984,4\n", "table", "tags").rows()).containsExactly("1;2;1984;4");
    assertRefused(() -> read("f.txt", "Some prose.\nIt goes on, and on.\n"), "which table");
  }

  @Test
  void saysWhatAnInputIsWhenItIsNoData() {
    assertRefused(() -> Reading.of(folder), "no files");
    assertRefused(() -> Reading.of(folder.resolve("absent")), "no such file");
    assertRefused(() -> read("ratings.csv", ""), "empty");
    assertRefused(() -> read("ratings.csv", "[{\"userId\": 1}]"), "no movieId column");
    assertRefused(
        () -> read("ratings.csv", "version https://git-lfs.github.com/spec/v1\n"), "git lfs pull");
    assertRefused(() -> read("ml.zip", "<html>Sign in</html>"), "web page");
    assertRefused(
        () -> Reading.of(write("ratings.xlsx", Zips.zip("[Content_Types].xml", ""))), "workbook");
  }
}
