package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.read.SpanRows.Part;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads planned files: a few rows on the driver, or all of them on the executors.
 *
 * @param spark supplies the session; called only when Spark is needed
 */
public record Readers(Supplier<SparkSession> spark, Configuration hadoop) {
  /** The most places, spread evenly over the files, from which a sample reads rows. */
  public static final int SAMPLED_PLACES = 64;

  private static final int ROWS_AT_A_PLACE = 300;
  private static final long SMALLEST_TASK_BYTES = 4L << 20;
  private static final long LARGEST_TASK_BYTES = 32L << 20;

  /** Up to this many files get a task each, however small they are. */
  private static final int FEW_TASKS = 64;

  /** A row, and the index of its file. */
  public record Sampled(int file, RawRow row) implements Serializable {}

  /** The first rows of a file that is not delimited text. */
  public List<RawRow> first(StoredFile file, int count) throws IOException {
    if (!file.format().isColumnar()) {
      return first(file, Span.WHOLE_FILE, count);
    }
    List<StoredFile> files = List.of(file);
    return ColumnarRows.scan(spark.get(), files, column -> true)
        .mapPartitions(rows -> take(new ColumnarRows(rows, files), count).iterator())
        .take(count);
  }

  /** The first rows of a span of JSON or Avro. */
  public List<RawRow> first(StoredFile file, Span span, int count) throws IOException {
    return take(SpanRows.open(file, span, hadoop), count);
  }

  public List<RawRow> first(FilePlan plan, int count) throws IOException {
    return plan.file().format() == Format.TEXT
        ? at(List.of(plan), new Part(0, Span.WHOLE_FILE), count)
        : first(plan.file(), count);
  }

  /** Returns the type of each column of a typed format; none for text and JSON. */
  public static List<DataType> types(StoredFile file) {
    return file.format().isColumnar() || file.format() == Format.AVRO
        ? TypedColumn.of((StructType) DataType.fromJson(file.schema())).stream()
            .map(TypedColumn::valueType)
            .toList()
        : List.of();
  }

  /** Returns at most {@code most} elements, evenly spaced from the first to the last. */
  public static <T> List<T> spread(List<T> all, int most) {
    return all.size() <= most
        ? all
        : LongStream.range(0, most)
            .mapToObj(i -> all.get((int) (i * (all.size() - 1) / Math.max(1, most - 1))))
            .toList();
  }

  /** Samples about 20,000 rows from all over the files, or all rows if the files are small. */
  public List<Sampled> sample(List<FilePlan> files) throws IOException {
    List<Sampled> sample = new ArrayList<>();
    List<Part> places = spread(parts(files, 1), SAMPLED_PLACES);
    for (Part part : places) {
      at(files, part, SAMPLED_PLACES * ROWS_AT_A_PLACE / places.size())
          .forEach(row -> sample.add(new Sampled(part.file(), row)));
    }
    for (List<Integer> group : columnarGroups(files)) {
      long every =
          1
              + group.stream().mapToLong(i -> files.get(i).file().lines()).sum()
                  / (SAMPLED_PLACES * ROWS_AT_A_PLACE);
      sample.addAll(
          columnar(
                  files,
                  group,
                  rows -> {
                    List<Sampled> some = new ArrayList<>();
                    for (RawRow row = rows.next(); row != null; row = rows.next()) {
                      if (Long.remainderUnsigned(XXH64.hashLong(row.line(), rows.file()), every)
                          == 0) {
                        some.add(new Sampled(group.get(rows.file()), row));
                      }
                    }
                    return some.iterator();
                  })
              .collect());
    }
    return sample;
  }

  /**
   * Reads all rows of the files on the executors, each row in exactly one task.
   *
   * @param work creates the task function, given the list that maps {@link TaskRows#file} to an
   *     index in {@code files}
   */
  public <T> JavaRDD<T> all(
      List<FilePlan> files, Function<List<Integer>, FlatMapFunction<TaskRows, T>> work) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.get().sparkContext());
    long bytes = files.stream().mapToLong(plan -> plan.file().length()).sum();
    long share = bytes / (2L * context.defaultParallelism()) + 1;
    // Tasks of one size end together, and write files of one size.
    long rounds = share / LARGEST_TASK_BYTES + 1;
    List<Part> parts = parts(files, Math.max(SMALLEST_TASK_BYTES, share / rounds + 1));
    JavaRDD<T> all = context.emptyRDD();
    if (!parts.isEmpty()) {
      Broadcast<List<FilePlan>> plans = context.broadcast(files);
      Broadcast<SerializableConfiguration> settings =
          context.broadcast(new SerializableConfiguration(hadoop));
      FlatMapFunction<TaskRows, T> task =
          work.apply(IntStream.range(0, files.size()).boxed().toList());
      all =
          context
              .parallelize(parts, (int) Math.min(parts.size(), Math.max(FEW_TASKS, bytes >> 20)))
              .mapPartitions(
                  own -> {
                    SpanRows rows = new SpanRows(plans.value(), own, settings.value().value());
                    TaskContext.get()
                        .addTaskCompletionListener(
                            (TaskCompletionListener) done -> IOUtils.closeQuietly(rows));
                    return task.call(rows);
                  });
    }
    for (List<Integer> group : columnarGroups(files)) {
      all = all.union(columnar(files, group, work.apply(group)));
    }
    return all;
  }

  private <T> JavaRDD<T> columnar(
      List<FilePlan> files, List<Integer> group, FlatMapFunction<TaskRows, T> work) {
    List<StoredFile> stored = group.stream().map(i -> files.get(i).file()).toList();
    Broadcast<List<StoredFile>> shared =
        JavaSparkContext.fromSparkContext(spark.get().sparkContext()).broadcast(stored);
    Columns columns = files.get(group.get(0)).columns();
    return ColumnarRows.scan(
            spark.get(),
            stored,
            i -> i < columns.width() && columns.fields().get(i) != Field.IGNORED)
        .mapPartitions(rows -> work.call(new ColumnarRows(rows, shared.value())));
  }

  /** Groups the indexes of the Parquet and ORC files, so that one Spark scan can read a group. */
  private static Collection<List<Integer>> columnarGroups(List<FilePlan> files) {
    return IntStream.range(0, files.size())
        .boxed()
        .filter(i -> files.get(i).file().format().isColumnar())
        .collect(
            Collectors.groupingBy(
                i ->
                    List.of(
                        files.get(i).file().format(),
                        files.get(i).file().schema(),
                        files.get(i).columns()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /** Merges adjacent spans of the files that are not columnar into parts of about {@code bytes}. */
  private static List<Part> parts(List<FilePlan> files, long bytes) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      StoredFile file = files.get(i).file();
      Span open = null;
      for (Span span : file.format().isColumnar() ? List.<Span>of() : file.spans()) {
        if (open != null && span.offset() / bytes == open.offset() / bytes) {
          open = new Span(open.offset(), open.firstLine(), span.endLine());
          parts.set(parts.size() - 1, new Part(i, open));
        } else {
          open = span;
          parts.add(new Part(i, span));
        }
      }
    }
    return parts;
  }

  private List<RawRow> at(List<FilePlan> files, Part part, int count) throws IOException {
    return take(new SpanRows(files, List.of(part).iterator(), hadoop), count);
  }

  private static List<RawRow> take(RowReader reader, int count) throws IOException {
    try (reader) {
      List<RawRow> rows = new ArrayList<>();
      for (RawRow row = reader.next();
          row != null;
          row = rows.size() < count ? reader.next() : null) {
        rows.add(row);
      }
      return rows;
    }
  }
}
