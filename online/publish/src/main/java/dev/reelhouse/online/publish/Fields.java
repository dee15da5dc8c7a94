package dev.reelhouse.online.publish;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.warehouse.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.parquet.example.data.Group;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet row whose columns may be NULL. A missing row reads as all NULLs. */
record Fields(@Nullable Group row) {
  static final Fields ABSENT = new Fields(null);

  /** Reads a table that has at most one row for each movie, keyed by movie id. */
  static Map<Long, Fields> byMovie(Snapshot snapshot, String table) {
    Map<Long, Fields> rows = new HashMap<>();
    snapshot.scan(table, row -> rows.put(row.getLong("movieId", 0), new Fields(row)));
    return rows;
  }

  @Nullable String text(String column) {
    return read(column, group -> group.getString(column, 0));
  }

  @Nullable Integer integer(String column) {
    return read(column, group -> group.getInteger(column, 0));
  }

  @Nullable Long bigint(String column) {
    return read(column, group -> group.getLong(column, 0));
  }

  long count(String column) {
    return requireNonNullElse(bigint(column), 0L);
  }

  double mean(String column) {
    return requireNonNullElse(read(column, group -> group.getDouble(column, 0)), 0.0);
  }

  List<String> list(String column) {
    String text = text(column);
    return text == null || text.isEmpty() ? List.of() : List.of(text.split("\\|"));
  }

  private <T> @Nullable T read(String column, Function<Group, T> value) {
    return row == null
            || !row.getType().containsField(column)
            || row.getFieldRepetitionCount(column) == 0
        ? null
        : value.apply(row);
  }
}
