package dev.reelhouse.warehouse.audit;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;

/**
 * The fastest proof that an integer key is unique, for a table stored in key order: the keys form a
 * few ascending runs, and no two runs overlap. It takes one scan and no shuffle.
 */
final class KeyRuns {
  /** A task gives up above this many runs, so an unsorted table costs only a few rows. */
  private static final int MOST_RUNS_A_TASK = 100;

  @SuppressWarnings("ArrayRecordComponent")
  private record Run(long[] first, long[] last) implements Serializable {}

  private KeyRuns() {}

  /** Returns false if a key is null or repeated, and also if the rows are not in key order. */
  static boolean allDiffer(Dataset<Row> rows, List<String> key) {
    Dataset<Row> keys = rows.select(key.stream().map(name -> col(name)).toArray(Column[]::new));
    if (!Arrays.stream(keys.schema().fields())
        .allMatch(
            field ->
                Set.of(DataTypes.LongType, DataTypes.IntegerType).contains(field.dataType()))) {
      return false;
    }
    int width = key.size();
    List<Run> runs =
        new ArrayList<>(
            keys.select(key.stream().map(name -> col(name).cast("long")).toArray(Column[]::new))
                .queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitions(part -> runs(part, width).iterator())
                .collect());
    runs.sort(Comparator.comparing(Run::first, Arrays::compare));
    return IntStream.range(1, runs.size())
        .allMatch(i -> Arrays.compare(runs.get(i - 1).last(), runs.get(i).first()) < 0);
  }

  private static List<Run> runs(Iterator<InternalRow> rows, int width) {
    List<Run> runs = new ArrayList<>();
    long[] key = new long[width];
    long[] last = key;
    Object file = null;
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      if (row.anyNull() || runs.size() > MOST_RUNS_A_TASK) {
        // Return two overlapping runs, so that the proof fails.
        return List.of(new Run(key, key), new Run(key, key));
      }
      for (int column = 0; column < width; column++) {
        key[column] = row.getLong(column);
      }
      // Start a run at each file, since another task may read a file whose keys lie in between.
      if (file != InputFileBlockHolder.getInputFilePath()
          || runs.isEmpty()
          || Arrays.compare(last, key) >= 0) {
        file = InputFileBlockHolder.getInputFilePath();
        last = new long[width];
        runs.add(new Run(key.clone(), last));
      }
      System.arraycopy(key, 0, last, 0, width);
    }
    return runs;
  }
}
