package dev.reelhouse.etl.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import dev.reelhouse.etl.plan.Attribute;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Finds the files that have attributes, and names their columns. */
class AttributeColumnsTest extends FolderTest {
  private static final String PROFILES = "profile_id,is_kid,country\np1,true,NO\np2,false,NA\n";

  @Test
  void theFilesOfAServiceAreKnownByTheirColumns() throws IOException {
    write("in/log.csv", "profile_id,title_id,event,minutes,ts\np1,t1,play,3,1700000000\n");
    write("in/all.csv", "id,title,genres,available,for_kids,rating\nt1,Tide,Drama,yes,no,PG\n");
    write("in/accounts.csv", "account_id,plan\na1,basic\na2,basic\n");
    Reading reading = Reading.of(write("in/people.csv", PROFILES).getParent());

    assertThat(reading.tables())
        .containsExactly("events=log.csv", "movies=all.csv", "users=people.csv");
    assertThat(reading.plan().skipped()).containsExactly("accounts.csv");
    assertThat(names(reading))
        .containsExactly("available", "for_kids", "rating", "is_kid", "country");
  }

  @Test
  void aFileWithOnlyAnIdAndAttributesIsKnownAlone() throws IOException {
    assertThat(read("a.csv", PROFILES).tables()).containsExactly("users=a.csv");
    assertThat(read("profiles.csv", "id,name,kid\n1,Ann,0\n2,Bo,1\n").tables())
        .containsExactly("users=profiles.csv");
    assertThat(names(read("users.csv", "user_id,plan_id\n1,7\n2,7\n"))).containsExactly("plan_id");
    assertThat(read("b.csv", "item_id,available\n1,true\n2,false\n").tables())
        .containsExactly("movies=b.csv");
    assertThat(names(read("profiles.csv", "profile_id,kid,max_rating\n1,yes,7\n2,no,18\n")))
        .containsExactly("kid", "max_rating");
    assertThat(read("by_user.csv", "user,item,rating,age\n1,1,4,30\n2,1,5,40\n").tables())
        .containsExactly("ratings=by_user.csv");
    assertRefused(() -> read("users.csv", "userId,movieId\n1,1\n2,1\n"), "users.csv");
  }

  @Test
  void namesBecomeValidAndDistinct() throws IOException {
    String header = ",movieId,title,For Kids?,for_kids,forKids,Año,4K,国家,movieKey,imdb_id";

    assertThat(names(read("movies.csv", header + "\n0,1,Tide,a,b,c,d,e,f,g,tt0114709\n")))
        .containsExactly(
            "For_Kids_2",
            "for_kids",
            "forKids",
            "Ano",
            "column_4K",
            "column_9",
            "movieKey_2",
            "imdb_id");
  }

  @Test
  void aColumnThatIsLeftOutIsNoAttribute() throws IOException {
    String users = "userId,sex,kid\n1,F,yes\n";

    assertThat(names(read("users.csv", users, "map", "gender=-"))).containsExactly("kid");
    assertThat(names(read("users.csv", users, "columns", "userId,-,child")))
        .containsExactly("child");
  }

  @Test
  void aKeyThatFewJsonRowsHaveIsFound() throws IOException {
    String row = "{\"id\": 1, \"title\": \"Tide\"}\n";
    String rare = "{\"id\": 2, \"title\": \"Salt\", \"adult\": true}\n";

    assertThat(names(read("movies.json", row.repeat(500) + rare))).containsExactly("adult");
  }

  @Test
  void oneDateShowsTheOrderOfDayAndMonth() throws IOException {
    Reading users = read("users.csv", "userId,joined\n1,01/02/2024\n2,25/02/2024\n");

    assertThat(users.plan().sources().get(0).notation().times()).hasToString("day-first");
  }

  private static List<String> names(Reading reading) {
    return reading.plan().sources().stream()
        .flatMap(source -> source.attributes().stream())
        .map(Attribute::name)
        .toList();
  }
}
