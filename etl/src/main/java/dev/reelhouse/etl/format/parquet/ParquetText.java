package dev.reelhouse.etl.format.parquet;

import dev.reelhouse.etl.format.records.CellValues;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Parquet values as the text that a CSV export of them would hold. */
final class ParquetText {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ParquetText() {}

  /** Empty for NULL. The items of a list are joined by "|". */
  static String of(Group row, int column) {
    int count = row.getFieldRepetitionCount(column);
    if (count == 1) {
      return item(row, column, 0);
    }
    return CellValues.list(IntStream.range(0, count).mapToObj(i -> item(row, column, i)));
  }

  private static String item(Group row, int column, int index) {
    Type type = row.getType().getType(column);
    if (!type.isPrimitive()) {
      Group inner = row.getGroup(column, index);
      GroupType parts = inner.getType();
      return parts.containsField(CellValues.NAME)
          ? of(inner, parts.getFieldIndex(CellValues.NAME))
          : CellValues.list(
              IntStream.range(0, parts.getFieldCount()).mapToObj(field -> of(inner, field)));
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> whole(row.getInteger(column, index), meaning);
      case INT64 -> whole(row.getLong(column, index), meaning);
      case INT96 -> instant(NanoTime.fromBinary(row.getInt96(column, index)));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(row.getBinary(column, index).getBytes(), meaning);
      case FLOAT, DOUBLE, BOOLEAN -> row.getValueToString(column, index);
    };
  }

  private static String whole(long value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale()).toPlainString();
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      long perSecond =
          switch (time.getUnit()) {
            case MILLIS -> 1_000L;
            case MICROS -> 1_000_000L;
            case NANOS -> 1_000_000_000L;
          };
      return CellValues.time(value, perSecond);
    }
    return meaning instanceof DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(value).toString()
        : Long.toString(value);
  }

  private static String instant(NanoTime time) {
    long days = time.getJulianDay() - JULIAN_DAY_OF_1970;
    return Instant.ofEpochSecond(days * 86_400, time.getTimeOfDayNanos()).toString();
  }

  private static String bytes(byte[] value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = ByteBuffer.wrap(value);
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    return meaning instanceof DecimalLogicalTypeAnnotation decimal
        ? CellValues.decimal(value, decimal.getScale())
        : CellValues.bytes(value);
  }
}
