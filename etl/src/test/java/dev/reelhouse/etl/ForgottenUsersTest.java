package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.erasure.Erasure;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No load brings back the rows of an erased user. */
@Slow
@Thorough
class ForgottenUsersTest extends FolderTest {
  private final Database database = new Database();

  @Test
  void theirRowsAreRejectedWithoutTheirText() throws IOException {
    database.load(write("in/ratings.csv", RATINGS + "u1,m1,4,1\nann7,m1,5,2\nu2,m2,3,3\n"));
    forget("ann7");
    write(
        "in/ratings.csv",
        RATINGS + "u1,m1,4,1\nann7,m1,5,2\nann7,m9,x,2\nann7,m1\nann7,\"m1,4,5\nu2,m2,3,3\n");
    write("in/tags.csv", TAGS + "ann7,m1,dark,4\n");
    write("in/users.csv", "userId,kid\nann7,maybe\nu1,yes\n");
    write(
        "in/events.json",
        "{\"user\": \"u1\", \"item\": \"m1\"}\n{\"user\": \"ann7\", \"item\": \"m2\"}\n{\"user\": \"ann7\", \"it\n");
    LoadOptions options = Options.of(folder.resolve("in"), "max-rejected", "0");
    List<DryRun> previews = new ArrayList<>();

    assertThat(database.dryRun(options, previews::add) + " " + previews)
        .contains("u1")
        .doesNotContain("ann7");
    LoadSummary summary = database.load(options);

    assertThat(summary.tables()).extracting(TableLoad::forgotten).containsExactly(4L, 1L, 2L, 1L);
    assertThat(summary.tables())
        .allMatch(table -> table.read() == table.loaded() + table.forgotten());
    assertThat(database.query("SELECT reason, rawText, count(*) FROM rejected_rows GROUP BY 1, 2"))
        .containsExactly("the user was forgotten;null;8");
    assertThat(database.query("SELECT userKey FROM user_keys ORDER BY 1"))
        .containsExactly("u1", "u2");
    assertThat(database.query("SELECT kid FROM user_attributes")).containsExactly("true");
  }

  @Test
  void aFileWithNoTimesIsStillRecognised() throws IOException {
    Path monday = write("clicks-monday.csv", "user,item\n1,1\n042,1\n2,2\n42.0,3\n");
    database.load(monday);
    database.append(write("clicks-tuesday.csv", "user,item\n5,1\n6,1\n"));
    forget("42");

    TableLoad again = database.append(monday).tables().get(0);

    assertThat(List.of(again.loaded(), again.forgotten(), again.unchanged()))
        .containsExactly(0L, 2L, 2L);
    assertThat(
            database
                .append(write("ratings.csv", RATINGS + "42,1,4,1\n"))
                .tables()
                .get(0)
                .forgotten())
        .isOne();
    assertThat(database.query("SELECT userId FROM events ORDER BY 1"))
        .containsExactly("1", "2", "5", "6");
  }

  private void forget(String id) {
    Run writer = new Run(database.spark, database.warehouse, Schema.builtIn(), Progress.SILENT);
    Erasure.run(writer, List.of(id), (table, file, text) -> List.of(), Progress.SILENT);
  }
}
