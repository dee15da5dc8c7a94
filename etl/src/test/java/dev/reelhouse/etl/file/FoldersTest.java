package dev.reelhouse.etl.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import dev.reelhouse.testing.SharedSpark;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Zips;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders whose listing alone does not show which files hold the current rows. */
class FoldersTest extends FolderTest {
  private static final String A_RATING = RATINGS + "1,2,3,4\n";

  @ParameterizedTest
  @CsvSource({
    "part-1.csv._COPYING_, still being written",
    "_temporary/0/part-1.csv, still being written",
    ".hoodie/hoodie.properties, Hudi",
    "delta_0000001_0000001_0000/bucket_00000, transactional"
  })
  void refusesAFolderThatItWouldMisread(String file, String words) throws IOException {
    write("ratings/part-0.csv", A_RATING);
    write("ratings/" + file, A_RATING);

    assertRefused(() -> Reading.of(folder), words);
    assertRefused(() -> Reading.of(folder.resolve("ratings")), words);
  }

  @Test
  void refusesThePartsOfATableWithoutItsLog() throws IOException {
    Path data = write("ratings/data/part-0.csv", A_RATING).getParent();
    write("ratings/metadata/00001-a.metadata.json", "{}");

    assertRefused(() -> Reading.of(data), "Iceberg", "Give --input");
    assertRefused(
        () -> Reading.of(write("t.zip", Zips.zip("ratings/_delta_log/0.json", "{}"))), "Unpack it");
  }

  @Test
  @Slow
  void takesOnlyTheFilesThatAStreamingQueryHasCommitted() throws Exception {
    Path table = folder.resolve("ratings");
    SharedSpark.session()
        .readStream()
        .schema("userId LONG, movieId LONG, rating DOUBLE")
        .csv(write("in/a.csv", "1,2,3\n").getParent().toString())
        .writeStream()
        .trigger(Trigger.AvailableNow())
        .option("checkpointLocation", folder.resolve("state").toString())
        .format("json")
        .start(table.toString())
        .awaitTermination();
    write(
        "ratings/part-00000-of-a-failed-task.json", "{\"userId\":9,\"movieId\":9,\"rating\":1}\n");

    assertThat(Reading.of(table).rows()).containsExactly("1;2;3.0");
  }
}
