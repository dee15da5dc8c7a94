package dev.reelhouse.etl.format.orc;

import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.CellValues;
import dev.reelhouse.etl.format.records.NumberedRows;
import dev.reelhouse.etl.format.records.Records;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.serde2.io.DateWritable;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.io.NullWritable;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.mapred.OrcMapredRecordReader;
import org.apache.orc.mapred.OrcStruct;
import org.jspecify.annotations.Nullable;

/** An ORC file. */
record OrcRecords(String file, Path path, List<String> names, List<Span> spans) implements Records {
  /** A time of day is read as it was written, whatever the zones of the two machines. */
  static Reader openFile(Path path, Configuration hadoop) throws IOException {
    return OrcFile.createReader(path, OrcFile.readerOptions(hadoop).useUTCTimestamp(true));
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) {
    return Refusals.unlessDamaged(
        file,
        () -> {
          Reader reader = openFile(path, hadoop);
          OrcMapredRecordReader<OrcStruct> rows =
              new OrcMapredRecordReader<>(
                  reader.rows(
                      reader.options().range(span.offset(), Long.MAX_VALUE - span.offset())),
                  reader.getSchema());
          OrcStruct row = rows.createValue();
          return new NumberedRows(
              file,
              span,
              () -> rows.next(NullWritable.get(), row) ? cells(row).toList() : null,
              () -> {
                try (reader) {
                  rows.close();
                }
              });
        });
  }

  private static Stream<String> cells(OrcStruct row) {
    return IntStream.range(0, row.getNumFields()).mapToObj(i -> text(row.getFieldValue(i)));
  }

  private static String text(@Nullable Object value) {
    if (value instanceof OrcStruct struct) {
      return struct.getSchema().getFieldNames().contains(CellValues.NAME)
          ? text(struct.getFieldValue(CellValues.NAME))
          : CellValues.list(cells(struct));
    }
    if (value instanceof List<?> items) {
      return CellValues.list(items.stream().map(OrcRecords::text));
    }
    if (value instanceof Timestamp time) {
      return time.toInstant().toString();
    }
    if (value instanceof DateWritable date) {
      return LocalDate.ofEpochDay(date.getDays()).toString();
    }
    if (value instanceof BinaryComparable bytes) {
      return CellValues.bytes(Arrays.copyOf(bytes.getBytes(), bytes.getLength()));
    }
    return Objects.toString(value, "");
  }
}
