package dev.reelhouse.cli.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.warehouse.erasure.Names;
import dev.reelhouse.warehouse.erasure.People;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalErasureTest {
  private final Names names =
      new People(List.of(new People.Person("42", 42L), new People.Person("Zoë&co", null)), true)
          .names();

  @TempDir Path folder;

  @Test
  void aLogKeepsItsLength() throws IOException {
    Path log = Files.writeString(folder.resolve("a.log"), "é\n15:42 Zoë&co left\nuser 42");

    assertThat(LocalErasure.inLogs(folder, names)).isEqualTo(2);

    assertThat(Files.readString(log)).isEqualTo("é\n15:42 *** left    \nuser **");
  }

  @Test
  void theRatingLogLosesOnlyThatUsersEventsInThatDatabase() throws IOException {
    String theirs = "2024-01-05T10:00:00Z shop RATING 42|7|4.0|1";
    String others = "\nT shop TAG 7|42|fun|1\nT other RATING 42|7|4.0|1\n";
    Path log = Files.writeString(folder.resolve("ratings.log"), theirs + others);
    Path links = Files.createDirectory(folder.resolve("ratings.log.links"));
    Path link = Files.createLink(links.resolve("a.log"), log);
    Path day = Files.writeString(folder.resolve("ratings.log.20240105"), theirs + "\n");
    Files.setLastModifiedTime(day, FileTime.fromMillis(5000));
    Files.writeString(folder.resolve("ratings.log.1.gz"), "");

    assertThat(LocalErasure.inRatingLog(log, "shop", Set.of(42L))).isEqualTo(2);

    assertThat(Files.readString(link)).isEqualTo(" ".repeat(theirs.length()) + others);
    assertThat(Files.readString(day)).isBlank();
    assertThat(Files.getLastModifiedTime(day).toMillis()).isEqualTo(5000);
    assertThat(LocalErasure.compressedDaysOf(log)).hasSize(1);
  }

  @Test
  void onlyTheReportsThatShowAUserAreDeleted() throws IOException {
    Files.writeString(folder.resolve("shop-1.html"), "<h4>User 42</h4>");
    Files.writeString(folder.resolve("shop-2.html"), "<h4>User Zoë&amp;co</h4>");
    Files.writeString(folder.resolve("shop-3.html"), "<h4>User 7</h4>42<script>user=42</script>");
    Files.writeString(folder.resolve("other-1.html"), "<h4>User 42</h4>");

    LocalErasure.inReports(
        FileSystem.getLocal(new Configuration()),
        new org.apache.hadoop.fs.Path(folder.toUri()),
        "shop",
        names);

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("shop-3.html", "other-1.html");
  }
}
