package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import dev.reelhouse.modeling.matrix.UsefulAttributes;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * Turns the columns of an attribute table into traits. A flag, a word or each part of a list is a
 * trait, and so is a number if the column has few. Other numbers and times are cut into ranges of
 * equal count. A column with one value, or with another value in most rows, describes no group and
 * is left out, as is long text.
 */
final class AttributeTraits {
  /** The name of the column of traits. */
  static final String TRAITS = "attributeTraits";

  /** The most different numbers that are taken as codes. Set by judgement. */
  private static final int MOST_CODES = 20;

  private static final String CUTS = "array(0.2, 0.4, 0.6, 0.8)";
  private static final int LONGEST_VALUE = 60;

  private AttributeTraits() {}

  /**
   * Returns the rows of a base table, joined with the traits of an attribute table. They may be
   * NULL.
   */
  static Dataset<Row> beside(Dataset<Row> base, Draft draft, KeyTable ids) {
    String table = ids.noun() + "_attributes";
    List<String> arrays = new ArrayList<>(List.of("cast(array() AS ARRAY<STRING>)"));
    if (draft.rowCount(table) == 0) {
      return base.withColumn(TRAITS, expr(arrays.get(0)));
    }
    Dataset<Row> rows = draft.read(table);
    List<StructField> fields =
        Arrays.stream(rows.schema().fields())
            .filter(field -> !field.name().equals(ids.idColumn()))
            .toList();
    Row profiles =
        rows.selectExpr(
                Stream.concat(fields.stream().map(AttributeTraits::profile), Stream.of("count(*)"))
                    .toArray(String[]::new))
            .first();
    for (int i = 0; i < fields.size(); i++) {
      String name = fields.get(i).name();
      values(fields.get(i), profiles.getStruct(i), draft.rowCount(table))
          .ifPresent(
              values ->
                  arrays.add(
                      "coalesce(transform(filter(%s, v -> length(v) BETWEEN 1 AND %s), v -> concat('%s%s:', v)), array())"
                          .formatted(values, LONGEST_VALUE, UsefulAttributes.PREFIX, name)));
    }
    Column traits = expr("concat(" + String.join(", ", arrays) + ")").as(TRAITS);
    return base.join(rows.select(col(ids.idColumn()), traits), ids.idColumn(), "left");
  }

  /** Returns the SQL for a column's number of values, whether it has lists, and its quantiles. */
  private static String profile(StructField field) {
    return "struct(approx_count_distinct(%1$s), bool_or(contains(%1$s, '|')), percentile_approx(%2$s, %3$s))"
        .formatted(text(field), number(field), CUTS);
  }

  /** Returns the SQL for the array of a row's values, unless the column is left out. */
  private static Optional<String> values(StructField field, Row profile, long rowCount) {
    long distinct = profile.getLong(0);
    if (distinct < 2) {
      return Optional.empty();
    }
    if (!profile.isNullAt(2) && distinct > MOST_CODES) {
      String range =
          profile.getList(2).stream()
              .map(cut -> "int(%s > double('%s'))".formatted(number(field), cut))
              .collect(Collectors.joining(" + "));
      return Optional.of("array(string(" + range + "))");
    }
    return Optional.of("transform(split(%s, '[|]'), v -> trim(v))".formatted(text(field)))
        .filter(any -> distinct <= Math.max(2, rowCount / 2) || profile.getBoolean(1));
  }

  private static String text(StructField field) {
    return (field.dataType() instanceof ArrayType
            ? "array_join(cast(`%s` AS ARRAY<STRING>), '|')"
            : "string(`%s`)")
        .formatted(field.name());
  }

  private static String number(StructField field) {
    if (field.dataType() instanceof DatetimeType) {
      return "double(timestamp(`%s`))".formatted(field.name());
    }
    return field.dataType() instanceof NumericType
        ? "double(`%s`)".formatted(field.name())
        : "double(NULL)";
  }
}
