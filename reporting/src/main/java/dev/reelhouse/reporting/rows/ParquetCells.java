package dev.reelhouse.reporting.rows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Converts a Parquet row to plain Java values. */
public final class ParquetCells {
  private ParquetCells() {}

  /** Returns the values of a row. An array becomes text joined by |. */
  public static @Nullable Object[] of(Group row) {
    @Nullable Object[] values = withLists(row);
    for (int i = 0; i < values.length; i++) {
      values[i] = joined(values[i]);
    }
    return values;
  }

  /** Returns the values of a row. An array becomes a list, and one within it joined text. */
  public static @Nullable Object[] withLists(Group row) {
    @Nullable Object[] values = new Object[row.getType().getFieldCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, i);
    }
    return values;
  }

  /** Returns the type of an array's elements. */
  public static Type element(Type array) {
    return array.asGroupType().getType(0).asGroupType().getType(0);
  }

  /** Whether a column is supported. Maps, structs, binary data and INT96 timestamps are not. */
  public static boolean isPlain(Type column) {
    LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
    if (!column.isPrimitive()) {
      return logical instanceof ListLogicalTypeAnnotation && isPlain(element(column));
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN, INT32, FLOAT, DOUBLE -> true;
      case INT64 ->
          logical == null
              || logical instanceof DecimalLogicalTypeAnnotation
              || logical instanceof TimestampLogicalTypeAnnotation;
      default ->
          logical instanceof StringLogicalTypeAnnotation
              || logical instanceof DecimalLogicalTypeAnnotation;
    };
  }

  private static @Nullable Object joined(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().map(element -> String.valueOf(element)).collect(Collectors.joining("|"))
        : value;
  }

  private static @Nullable Object value(Group row, int field) {
    if (row.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    Type type = row.getType().getType(field);
    if (!type.isPrimitive()) {
      Group list = row.getGroup(field, 0);
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
        elements.add(joined(value(list.getGroup(0, i), 0)));
      }
      return elements;
    }
    PrimitiveTypeName stored = type.asPrimitiveType().getPrimitiveTypeName();
    if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      BigInteger unscaled =
          stored == PrimitiveTypeName.INT32 || stored == PrimitiveTypeName.INT64
              ? new BigInteger(row.getValueToString(field, 0))
              : new BigInteger(row.getBinary(field, 0).getBytes());
      return new BigDecimal(unscaled, decimal.getScale());
    }
    if (type.getLogicalTypeAnnotation() instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(row.getInteger(field, 0));
    }
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time) {
      ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
      Instant instant = Instant.EPOCH.plus(row.getLong(field, 0), unit);
      return time.isAdjustedToUTC() ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }
    return primitive(row, field, stored);
  }

  private static Object primitive(Group row, int field, PrimitiveTypeName stored) {
    return switch (stored) {
      case BOOLEAN -> row.getBoolean(field, 0);
      case INT32 -> row.getInteger(field, 0);
      case INT64 -> row.getLong(field, 0);
      case FLOAT -> row.getFloat(field, 0);
      case DOUBLE -> row.getDouble(field, 0);
      default -> row.getString(field, 0);
    };
  }
}
