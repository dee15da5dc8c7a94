package dev.reelhouse.warehouse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.jspecify.annotations.Nullable;

/** Reads the nullable and repeated fields of the rows that {@link Snapshot#scan} gives. */
public final class ParquetFields {
  /** Above this many ids, a Parquet filter skips no data, so a plain scan is used instead. */
  private static final int MOST_FILTERED = 100;

  private ParquetFields() {}

  /** Passes on the rows of a table that have one of the ids, which must be sorted ascending. */
  public static void scanIds(
      Snapshot snapshot, String table, String column, long[] ids, Consumer<Group> rows) {
    if (ids.length > MOST_FILTERED) {
      snapshot.scan(
          table,
          row -> {
            if (Arrays.binarySearch(ids, row.getLong(column, 0)) >= 0) {
              rows.accept(row);
            }
          });
    } else {
      Arrays.stream(ids)
          .mapToObj(id -> where(column, id))
          .reduce(FilterApi::or)
          .ifPresent(filter -> snapshot.scan(table, filter, rows));
    }
  }

  public static FilterPredicate where(String column, long id) {
    return FilterApi.eq(FilterApi.longColumn(column), id);
  }

  public static @Nullable Long nullableLong(Group row, String column) {
    return row.getFieldRepetitionCount(column) == 0 ? null : row.getLong(column, 0);
  }

  /** Splits a |-delimited string column. Returns an empty list if it is NULL or empty. */
  public static List<String> words(Group row, String column) {
    String text = row.getFieldRepetitionCount(column) == 0 ? "" : row.getString(column, 0);
    return text.isEmpty() ? List.of() : List.of(text.split("\\|"));
  }

  /** Reads an ARRAY of FLOAT, in Parquet's standard list layout or in Spark's legacy one. */
  public static float[] floats(Group row, String column) {
    Group list = row.getGroup(column, 0);
    boolean legacy = list.getType().getType(0).isPrimitive();
    float[] values = new float[list.getFieldRepetitionCount(0)];
    for (int i = 0; i < values.length; i++) {
      values[i] = legacy ? list.getFloat(0, i) : list.getGroup(0, i).getFloat(0, 0);
    }
    return values;
  }

  /** Reads an ARRAY of BIGINT, in the standard or the legacy list layout. */
  public static long[] longs(Group row, String column) {
    Group list = row.getGroup(column, 0);
    boolean legacy = list.getType().getType(0).isPrimitive();
    long[] values = new long[list.getFieldRepetitionCount(0)];
    Arrays.setAll(values, i -> legacy ? list.getLong(0, i) : list.getGroup(0, i).getLong(0, 0));
    return values;
  }
}
