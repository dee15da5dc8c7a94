package dev.reelhouse.etl.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.FolderTest;
import dev.reelhouse.etl.Reading;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Finds the column that holds the kind of an event. */
class KindsTest extends FolderTest {
  @Test
  void kindsAreLowerCaseAndMinutesAreTheWeight() throws IOException {
    String log =
        """
        user,item,event,minutes,ts
        1,1, Impression ,0,1700000000
        1,1,PLAY,35.5,1700000000
        1,2,like,,1700000001
        2,2,,3,1700000002
        """;

    assertThat(Reading.of(write("export.csv", log)).rows())
        .containsExactly(
            "1;1;0.0;1700000000;impression",
            "1;1;35.5;1700000000;play",
            "1;2;1.0;1700000001;like",
            "2;2;3.0;1700000002");
  }

  @Test
  void aColumnIsFoundByItsNameOrItsValuesOrAsMapped() throws IOException {
    assertThat(rows("USER_ID,ITEM_ID,EVENT_TYPE,EVENT_VALUE\n1,2,watch,10\n1,3,click,50\n"))
        .isEqualTo("[1;2;10.0;null;watch, 1;3;50.0;null;click]");
    assertThat(rows("user,item,behavior_type\n1,2,1\n1,3,4.0\n"))
        .isEqualTo("[1;2;1.0;null;1, 1;3;1.0;null;4]");
    assertThat(rows("user,item,what\n1,2,view\n1,3,buy\n"))
        .isEqualTo("[1;2;1.0;null;view, 1;3;1.0;null;buy]");
    assertThat(rows("user,item,type,label\n1,2,film,seen\n1,3,film,hidden\n", "map", "kind=label"))
        .isEqualTo("[1;2;1.0;null;seen, 1;3;1.0;null;hidden]");
  }

  private String rows(String text, String... options) throws IOException {
    return Reading.of(write("export.csv", text), options).rows().toString();
  }
}
