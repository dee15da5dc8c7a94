package dev.reelhouse.reporting.export;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT96;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/**
 * Converts stored rows to exported ones. Numeric ids become the text ids that they stand for.
 * Spark's INT96 timestamps, which have no zone for other programs, become microseconds in UTC.
 * Fields become nullable, since the files of one table can differ in that.
 */
final class RowConverter {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  private final MessageType schema;

  /** Each column's mapping to text ids, if it has one. */
  private final List<Optional<LongFunction<String>>> textIds = new ArrayList<>();

  RowConverter(MessageType stored, Function<String, Optional<LongFunction<String>>> textIdsOf) {
    List<Type> columns = new ArrayList<>();
    for (Type column : stored.getFields()) {
      boolean isBigint =
          column.isPrimitive()
              && column.asPrimitiveType().getPrimitiveTypeName() == INT64
              && column.getLogicalTypeAnnotation() == null;
      Optional<LongFunction<String>> ids =
          isBigint ? textIdsOf.apply(column.getName()) : Optional.empty();
      textIds.add(ids);
      columns.add(
          ids.isPresent()
              ? Types.optional(BINARY)
                  .as(LogicalTypeAnnotation.stringType())
                  .named(column.getName())
              : exported(column, false));
    }
    schema = new MessageType(stored.getName(), columns);
  }

  MessageType schema() {
    return schema;
  }

  /** Matches columns by name. One that the stored row lacks is NULL. */
  Group convert(Group stored) {
    Group row = new SimpleGroup(schema);
    for (int to = 0; to < textIds.size(); to++) {
      String column = schema.getFieldName(to);
      if (stored.getType().containsField(column)) {
        int from = stored.getType().getFieldIndex(column);
        if (textIds.get(to).isPresent() && stored.getFieldRepetitionCount(from) > 0) {
          row.add(to, textIds.get(to).orElseThrow().apply(stored.getLong(from, 0)));
        } else {
          copy(stored, from, row, to);
        }
      }
    }
    return row;
  }

  /** {@code inMap} says that the field is a map's entries or its key, which has to be required. */
  private static Type exported(Type field, boolean inMap) {
    Repetition repetition =
        inMap || field.isRepetition(Repetition.REPEATED)
            ? field.getRepetition()
            : Repetition.OPTIONAL;
    LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
    if (field.isPrimitive()) {
      PrimitiveType stored = field.asPrimitiveType();
      return stored.getPrimitiveTypeName() == INT96
          ? Types.primitive(INT64, repetition)
              .as(LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS))
              .named(field.getName())
          : Types.primitive(stored.getPrimitiveTypeName(), repetition)
              .length(stored.getTypeLength())
              .as(logical)
              .named(field.getName());
    }
    Types.GroupBuilder<GroupType> group = Types.buildGroup(repetition).as(logical);
    List<Type> parts = field.asGroupType().getFields();
    for (int i = 0; i < parts.size(); i++) {
      boolean isKey = inMap && i == 0 && repetition == Repetition.REPEATED;
      group.addField(exported(parts.get(i), isKey || logical instanceof MapLogicalTypeAnnotation));
    }
    return group.named(field.getName());
  }

  private static void copy(Group source, int from, Group target, int to) {
    Type type = source.getType().getType(from);
    for (int i = 0; i < source.getFieldRepetitionCount(from); i++) {
      if (!type.isPrimitive()) {
        Group nested = target.addGroup(to);
        for (int part = 0; part < type.asGroupType().getFieldCount(); part++) {
          copy(source.getGroup(from, i), part, nested, part);
        }
        continue;
      }
      switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case BOOLEAN -> target.add(to, source.getBoolean(from, i));
        case INT32 -> target.add(to, source.getInteger(from, i));
        case INT64 -> target.add(to, source.getLong(from, i));
        case INT96 -> target.add(to, micros(source.getInt96(from, i)));
        case FLOAT -> target.add(to, source.getFloat(from, i));
        case DOUBLE -> target.add(to, source.getDouble(from, i));
        default -> target.add(to, source.getBinary(from, i));
      }
    }
  }

  private static long micros(Binary int96) {
    NanoTime time = NanoTime.fromBinary(int96);
    return (time.getJulianDay() - JULIAN_DAY_OF_1970) * MICROS_PER_DAY
        + time.getTimeOfDayNanos() / 1000;
  }
}
