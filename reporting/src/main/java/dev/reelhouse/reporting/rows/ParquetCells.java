package dev.reelhouse.reporting.rows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.StringJoiner;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Converts a Parquet row to plain Java values. An array becomes text joined by |. */
public final class ParquetCells {
  private ParquetCells() {}

  public static @Nullable Object[] of(Group row) {
    @Nullable Object[] values = new Object[row.getType().getFieldCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, i);
    }
    return values;
  }

  /** Whether a column is supported. Maps, structs, binary data and Spark's timestamps are not. */
  public static boolean isPlain(Type column) {
    LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
    if (!column.isPrimitive()) {
      return logical instanceof ListLogicalTypeAnnotation
          && isPlain(column.asGroupType().getType(0).asGroupType().getType(0));
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN, INT32, FLOAT, DOUBLE -> true;
      case INT64 -> logical == null || logical instanceof DecimalLogicalTypeAnnotation;
      default ->
          logical instanceof StringLogicalTypeAnnotation
              || logical instanceof DecimalLogicalTypeAnnotation;
    };
  }

  private static @Nullable Object value(Group row, int field) {
    if (row.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    Type type = row.getType().getType(field);
    if (!type.isPrimitive()) {
      Group list = row.getGroup(field, 0);
      StringJoiner joined = new StringJoiner("|");
      for (int i = 0; i < list.getFieldRepetitionCount(0); i++) {
        joined.add(String.valueOf(value(list.getGroup(0, i), 0)));
      }
      return joined.toString();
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
