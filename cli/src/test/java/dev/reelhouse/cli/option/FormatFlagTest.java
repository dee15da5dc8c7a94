package dev.reelhouse.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.reporting.rows.RowPrinter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormatFlagTest {
  private static final String AWKWARD = "a,\"b\"\n\033[2J";

  @Test
  void csvKeepsEveryCharacterAndDigit() {
    assertThat(print(FormatFlag.Format.CSV))
        .isEqualTo(
            "id,text,score\n9007199254740993,\"a,\"\"b\"\"\n\033[2J\",12345678.5\n1,\"\",\n");
  }

  @Test
  void jsonReadsBackEqual() throws IOException {
    JsonNode rows = new ObjectMapper().readTree(print(FormatFlag.Format.JSON));
    assertThat(rows.get(0).get("id").longValue()).isEqualTo(9007199254740993L);
    assertThat(rows.get(0).get("text").textValue()).isEqualTo(AWKWARD);
    assertThat(rows.get(1).get("score").isNull()).isTrue();
  }

  @Test
  void tableAlignsAndEscapesControlCharacters() {
    assertThat(print(FormatFlag.Format.TABLE).lines())
        .containsExactly(
            "              id  text                    score",
            "9007199254740993  a,\"b\"\\n\\x1b[2J  12345678.5000",
            "               1                           NULL");
  }

  private static String print(FormatFlag.Format format) {
    FormatFlag flag = new FormatFlag();
    flag.format = format;
    StringWriter text = new StringWriter();
    try (RowPrinter rows = flag.printer(new PrintWriter(text), List.of("id", "text", "score"))) {
      rows.row(9007199254740993L, AWKWARD, 12345678.5);
      rows.row(1, "", null);
    }
    return text.toString();
  }
}
