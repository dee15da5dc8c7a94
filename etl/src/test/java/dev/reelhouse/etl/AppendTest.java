package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.datasets.Generator;
import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@Slow
class AppendTest extends FolderTest {
  private final Database database = new Database();

  @Test
  void theLaterRowWinsAndTheSameFilesTwiceChangeNothing() throws IOException {
    write(
        "old/ratings.csv", RATINGS + "1,1,8,10\n1,2,8,10\n1,3,8,10\n1,4,8,10\n1,5,8,\n1,6,8,10\n");
    write("old/tags.csv", TAGS + "1,1,fun,\n");
    write(
        "new/ratings.csv",
        RATINGS + "1,1,1,20\n1,2,2,5\n1,3,3,10\n1,4,8,10\n1,5,5,1\n1,6,1,\n2,1,4,30\n2,2,bad,30\n");
    write("new/tags.csv", TAGS + "1,1,fun,\n1,1,long,\n");
    database.load(folder.resolve("old"));
    TableLoad first = database.append(folder.resolve("new")).tables().get(0);

    assertThat(first)
        .extracting(
            TableLoad::loaded,
            TableLoad::bad,
            TableLoad::superseded,
            TableLoad::unchanged,
            TableLoad::replaced)
        .containsExactly(4L, 1L, 2L, 1L, 3L);
    assertThat(database.query("SELECT * FROM ratings ORDER BY 1, 2"))
        .containsExactly(
            "1;1;1.0;20",
            "1;2;8.0;10",
            "1;3;3.0;10",
            "1;4;8.0;10",
            "1;5;5.0;1",
            "1;6;8.0;10",
            "2;1;4.0;30");
    assertThat(database.query("SELECT tag FROM tags ORDER BY 1")).containsExactly("fun", "long");
    assertThat(database.query("SELECT * FROM rejected_rows"))
        .hasSize(6)
        .contains("ratings;(stored row);2;superseded by line 2 of ratings.csv;1,1,8.0,10");

    Map<String, TableVersion> before = baseTables();
    assertThat(database.append(folder.resolve("new")).tables())
        .hasSize(2)
        .allMatch(table -> table.loaded() == 0);
    assertThat(baseTables()).containsKeys("ratings", "tags").isEqualTo(before);
  }

  @Test
  @Thorough
  void writesAgainOnlyTheFilesThatLoseARow() throws IOException {
    Generator.write(folder, 1_100_000, 1);
    database.load(folder.resolve("ratings.csv"));
    List<String> before = ratingFiles();
    String pair = database.query("SELECT userId, movieId FROM ratings WHERE userId = 1").get(0);
    Path day =
        write(
            "day.csv", RATINGS + pair.replace(';', ',') + ",1,2000000000\n999999,1,1,2000000000\n");
    database.append(day);

    assertThat(before).hasSize(2);
    assertThat(ratingFiles()).hasSize(2).contains(before.get(1)).doesNotContain(before.get(0));
    assertThat(database.query("SELECT count(*), count_if(`timestamp` = 2000000000) FROM ratings"))
        .containsExactly("1100001;2");
  }

  private List<String> ratingFiles() {
    return database.warehouse.snapshot().files("ratings").stream()
        .map(file -> file.getName())
        .toList();
  }

  private Map<String, TableVersion> baseTables() {
    Map<String, TableVersion> tables = new HashMap<>(database.warehouse.snapshot().tables());
    tables.values().removeIf(TableVersion::keepsHistory);
    return tables;
  }
}
