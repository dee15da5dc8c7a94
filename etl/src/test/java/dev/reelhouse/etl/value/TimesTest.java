package dev.reelhouse.etl.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import java.io.IOException;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated
class TimesTest extends FolderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1113954827",
        "1113954827.25",
        "1113954827250",
        "1.113954827E12",
        "1113954827000000",
        "1113954827000000000",
        "2005-04-19 23:53:47",
        "2005-04-19T23:53:47.250Z",
        "2005-04-20T01:53:47+0200",
        "2005-04-19 18:53:47-05",
        "2005/4/19 23:53:47 UTC",
        "19/04/2005 23:53:47",
        "19.04.05 23:53:47",
        "4/19/2005 11:53:47 PM",
        "Tue, 19 Apr 2005 23:53:47 GMT",
        "April 19, 2005 11:53:47 pm",
        "20050419235347",
        "38461.99568287"
      })
  void readsOneMomentInEveryForm(String time) throws IOException {
    assertThat(read("ratings.csv", RATINGS + "1,1,4,\"" + time + "\"").rows())
        .containsExactly("1;1;4.0;1113954827");
  }

  @Test
  void readsTheDaysThatASpreadsheetMadeOfSomeDates() throws IOException {
    assertThat(
            read("ratings.csv", RATINGS + "1,1,4,38444\n1,1,4,2005-04-02\n1,1,4,2 Apr 2005").rows())
        .hasSize(3)
        .containsOnly("1;1;4.0;1112400000");
  }

  @Test
  void oneLateDateTellsDayFromMonth() throws IOException {
    String doubtful = RATINGS + "1,1,4,02/01/1970\n".repeat(3_000);

    assertThat(read("ratings.csv", doubtful + "1,1,4,13/01/1970").rows())
        .startsWith("1;1;4.0;86400");
    assertThat(read("ratings.csv", doubtful + "1,1,4,01/13/1970").rows())
        .startsWith("1;1;4.0;2678400");
    assertRefused(() -> read("ratings.csv", doubtful), "\"02/01/1970\" on line 2", "--date-format");
    assertRefused(
        () -> read("ratings.csv", RATINGS + "1,1,4,13/01/1970\n1,2,4,01/13/1970"),
        "line 2",
        "line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "day-first, 02/01/1970",
    "MM/dd/yyyy, 01/02/1970",
    "milliseconds, 86400000",
    "yyyy-DDD, 1970-002"
  })
  void takesAFormatThatIsGiven(String format, String time) throws IOException {
    assertThat(read("ratings.csv", RATINGS + "1,1,4," + time, "date-format", format).rows())
        .containsExactly("1;1;4.0;86400");
  }

  @Test
  void rejectsImpossibleTimesAndKeepsMissingOnes() throws IOException {
    Reading reading =
        read(
            "ratings.csv",
            RATINGS + "1,1,4,2005-02-30\n1,2,4,-1\n1,3,4,11124860270\n1,4,4,\n1,5,4,NULL\n");

    assertThat(reading.bad()).hasSize(3);
    assertThat(reading.rows()).containsExactly("1;4;4.0", "1;5;4.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void ignoresTheLocaleAndTimeZoneOfTheMachine(String language) throws IOException {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
    try {
      assertThat(
              read("RATINGS.CSV", "USERID,MOVIEID,RATING,TIME\n1,1,4.25,19 april 2005 23:53:47")
                  .rows())
          .containsExactly("1;1;4.25;1113954827");
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
