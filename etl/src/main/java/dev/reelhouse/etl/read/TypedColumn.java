package dev.reelhouse.etl.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.to_json;

import dev.reelhouse.etl.query.RowCopy;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet or ORC file. A struct's fields are columns, named like "user.id".
 *
 * @param path the names from the outermost struct down
 */
record TypedColumn(List<String> path, DataType type, String comment) implements Serializable {

  static List<TypedColumn> of(StructType columns) {
    return inside(List.of(), columns).toList();
  }

  String name() {
    return String.join(".", path);
  }

  /** Returns the expression to select: NULL for an unwanted column, so that Spark skips it. */
  Column select(boolean wanted) {
    if (!wanted || comment.equals(Footers.UNREADABLE)) {
      return lit(null);
    }
    Column column = col(path.stream().map(RowCopy::quote).collect(Collectors.joining(".")));
    return type instanceof MapType ? to_json(column) : column;
  }

  /** Returns the type of the values that the cells stand for; NullType if they cannot be read. */
  DataType valueType() {
    if (comment.equals(Footers.UNREADABLE)) {
      return DataTypes.NullType;
    }
    return comment.equals(Footers.NANOSECONDS) ? DataTypes.TimestampType : type;
  }

  /**
   * Returns this column's cell. Spark reads ORC's wall-clock times in the JVM's zone, so they are
   * converted to the same clock time in UTC.
   */
  @Nullable Object cell(InternalRow row, int index) {
    Object cell = cell(row, index, type instanceof MapType ? DataTypes.StringType : type);
    if (comment.isEmpty()) {
      return cell;
    }
    if (comment.equals(Footers.NANOSECONDS) && cell instanceof Long nanos) {
      return Instant.EPOCH.plusNanos(nanos);
    }
    if (comment.equals(Footers.UUID_BYTES) && cell != null) {
      ByteBuffer halves = ByteBuffer.wrap(row.getBinary(index));
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    return comment.equals(Footers.WALL_CLOCK) && cell instanceof Instant time
        ? time.plusSeconds(ZoneId.systemDefault().getRules().getOffset(time).getTotalSeconds())
        : cell;
  }

  private static Stream<TypedColumn> inside(List<String> outer, StructType struct) {
    return Arrays.stream(struct.fields())
        .flatMap(
            field -> {
              List<String> path = Stream.concat(outer.stream(), Stream.of(field.name())).toList();
              return field.dataType() instanceof StructType inner
                  ? inside(path, inner)
                  : Stream.of(
                      new TypedColumn(
                          path,
                          field.dataType(),
                          field.getComment().isEmpty() ? "" : field.getComment().get()));
            });
  }

  private static @Nullable Object cell(SpecializedGetters row, int index, DataType type) {
    if (row.isNullAt(index)) {
      return null;
    }
    // Spark's general getter is slow, and nearly all cells are of these two types.
    if (type instanceof LongType) {
      return row.getLong(index);
    }
    return type instanceof DoubleType
        ? (Object) row.getDouble(index)
        : converted(row.get(index, type), type);
  }

  private static Object converted(Object value, DataType type) {
    if (type instanceof TimestampType || type instanceof TimestampNTZType) {
      return Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
    }
    if (type instanceof DateType) {
      return LocalDate.ofEpochDay((Integer) value);
    }

    if (value instanceof Number number) {
      return value instanceof Float narrow
          ? (Object) Numbers.widen(narrow)
          : (Object) number.longValue();
    }
    return other(value, type);
  }

  /** Converts the remaining types. A struct with a "name", such as a genre, yields only that. */
  private static Object other(Object value, DataType type) {
    if (type instanceof ArrayType list && value instanceof ArrayData items) {
      return CellText.items(
          IntStream.range(0, items.numElements())
              .mapToObj(i -> cell(items, i, list.elementType())));
    }
    if (type instanceof StructType struct && value instanceof InternalRow parts) {
      int name = List.of(struct.fieldNames()).indexOf("name");
      return CellText.items(
          IntStream.range(0, struct.size())
              .filter(i -> name < 0 || i == name)
              .mapToObj(i -> cell(parts, i, struct.fields()[i].dataType())));
    }
    if (value instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal().toPlainString();
    }
    if (value instanceof UTF8String text) {
      return CellText.ofBytes(text.getBytes());
    }
    return value instanceof byte[] bytes ? CellText.ofBytes(bytes) : value.toString();
  }
}
