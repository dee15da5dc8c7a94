package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An event keeps its kind, and an append tells events apart by it. */
@Slow
@Thorough
class EventKindsTest extends FolderTest {
  private static final String HEADER = "user,item,event,minutes,ts\n";

  private final Database database = new Database();

  @Test
  void eventsThatDifferOnlyInKindAreTwo() throws IOException {
    LoadSummary first =
        database.load(write("log.csv", HEADER + "1,1,Impression,,1700000000\n2,2,like,,\n"));
    Path more = write("more.csv", HEADER + "1,1,play,,1700000000\n2,2,dislike,,\n");

    assertThat(first.eventKinds()).isEqualTo(Map.of("impression", 1L, "like", 1L));
    assertThat(database.append(more).tables().get(0).loaded()).isEqualTo(2);
    assertThat(database.append(more).tables().get(0).loaded()).isZero();
    assertThat(database.query("SELECT kind FROM events ORDER BY 1"))
        .containsExactly("dislike", "impression", "like", "play");
  }

  @Test
  void aFileThatWasLoadedWithoutItsKindsIsNotDoubled() throws IOException {
    String rows = "1,1,impression,0,1700000000\n1,1,play,30,1700000000\n2,2,play,5,\n3,3,like,,\n";
    Path log = write("log.csv", HEADER + rows);
    database.load(Options.of(log, "map", "kind=-", "map", "weight=-"));
    write("log.csv", HEADER + rows + "1,1,like,,1700000000\n4,4,play,7,\n");

    LoadSummary again = database.load(Options.of(log, "append", "", "new-plan", ""));

    assertThat(again.warnings()).anyMatch(text -> text.contains("4 events that an earlier load"));
    assertThat(database.query("SELECT userId, kind FROM events WHERE kind IS NOT NULL ORDER BY 1"))
        .containsExactly("1;like", "4;play");
    assertThat(database.append(log).tables().get(0).loaded()).isZero();
  }

  @Test
  void aColumnWithTooManyValuesIsNoKind() throws IOException {
    Path log =
        write(
            "log.csv",
            IntStream.range(0, 1_001)
                .mapToObj(i -> i + ",1,e" + i + ",1,1700000000\n")
                .collect(Collectors.joining("", HEADER, "")));

    assertRefused(() -> database.load(log), "log.csv", "1,000", "--map kind=-");
  }
}
