package dev.reelhouse.etl.value;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributeTextTest {
  @ParameterizedTest
  @CsvSource({
    "TRUE;no;NA, BOOLEAN",
    "1;0;-7;NULL, BIGINT",
    "1;2.50;1e-05, DOUBLE",
    "2024-01-05;5 Jan 1895, DATE",
    "2024-01-05;2024-01-05T10:00:00+01:00, TIMESTAMP",
    "20240105, BIGINT",
    "123;007, STRING",
    "+15551234, STRING",
    "12E3, STRING",
    "1;99999999999999999999, STRING",
    "yes;1, STRING",
    "01/02/2024, STRING"
  })
  void theTypeIsThatOfAllValues(String cells, String expected) {
    AttributeText text = new AttributeText(TimeFormat.Named.EPOCH, false);
    DataType type = DataTypes.NullType;
    for (String cell : cells.split(";", -1)) {
      type = text.widen(type, cell);
    }

    assertThat(type.sql()).isEqualTo(expected);
  }
}
