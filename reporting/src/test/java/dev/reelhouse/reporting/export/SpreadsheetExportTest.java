package dev.reelhouse.reporting.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpreadsheetExportTest {
  @Test
  void formulasStayTextInASpreadsheet() {
    Object[] cells = {"=1+1", " @SUM(A1)", "x;-2+3", "a-b", -2.5};
    assertThat(SpreadsheetExport.asText(cells))
        .containsExactly("'=1+1", "' @SUM(A1)", "x;'-2+3", "a-b", -2.5);
  }
}
