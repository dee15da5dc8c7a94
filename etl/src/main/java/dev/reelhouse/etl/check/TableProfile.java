package dev.reelhouse.etl.check;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.stddev_pop;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.RatingRange;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;

/**
 * The counts of a base table's values, and the distribution of its ratings. Rows from the site are
 * left out: they survive every load, and would mask a loss of loaded rows.
 *
 * @param values for each field, the rows in which it is not NULL
 * @param mean the mean rating; it and {@code deviation} are 0 in a table with no ratings
 * @param scale the scale that covers all ratings, including the site's
 */
record TableProfile(
    Table table, List<Long> values, double mean, double deviation, RatingRange scale) {
  private static final String FROM_SITE = "fromSite";
  private static final int RATING_FIGURES = 4;

  static TableProfile of(StoredTables tables, Table table, Dataset<Row> rows) {
    Column loaded = col(FROM_SITE).isNull();
    Column rating = table == Table.RATINGS ? col(Field.RATING.column()) : lit(0.0);
    Stream<Column> ratings =
        Stream.of(
                avg(when(loaded, rating)),
                stddev_pop(when(loaded, rating)),
                min(rating),
                max(rating))
            .map(figure -> coalesce(figure, lit(0.0)));
    Stream<Column> counts = table.fields().stream().map(field -> count(when(loaded, value(field))));
    Row row =
        markingSiteRows(tables, table, rows)
            .select(Stream.concat(ratings, counts).toArray(Column[]::new))
            .first();
    return new TableProfile(
        table,
        Stream.iterate(RATING_FIGURES, i -> i < row.size(), i -> i + 1).map(row::getLong).toList(),
        row.getDouble(0),
        row.getDouble(1),
        RatingRange.covering(row.getDouble(2), row.getDouble(3)));
  }

  /** Returns the row count: the first field is an id, which is never NULL. */
  long rows() {
    return values.get(0);
  }

  long values(Field field) {
    return values.get(table.fields().indexOf(field));
  }

  private static Dataset<Row> markingSiteRows(StoredTables tables, Table table, Dataset<Row> rows) {
    String site = "site_" + table;
    if (tables.rowCount(site) == 0) {
      return rows.withColumn(FROM_SITE, lit(null));
    }
    String[] key = table.identity().stream().map(Field::column).toArray(String[]::new);
    Dataset<Row> keys = tables.read(site).selectExpr(key).distinct();
    return rows.join(keys.withColumn(FROM_SITE, lit(true)), key, "left");
  }

  private static Column value(Field field) {
    UDF2<String, Long, Boolean> isId = StoredTitles::isId;
    Column value = col(field.column());
    return field == Field.TITLE
        ? when(
            not(udf(isId, DataTypes.BooleanType).apply(value, col(Field.MOVIE_ID.column()))), value)
        : value;
  }
}
