package dev.reelhouse.etl.format.avro;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.CellValues;
import dev.reelhouse.etl.format.records.NumberedRows;
import dev.reelhouse.etl.format.records.Records;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An Avro file. */
record AvroRecords(String file, Path path, long length, List<String> names, List<Span> spans)
    implements Records {
  /** The plain generic reader makes no object of a class that the file names. */
  static DataFileReader<GenericRecord> openFile(Path path, long length, Configuration hadoop)
      throws IOException {
    GenericData plain = new GenericData().setFastReaderEnabled(false);
    return new DataFileReader<>(
        new Bytes(Folders.open(path, hadoop), length), new GenericDatumReader<>(null, null, plain));
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) {
    return Refusals.unlessDamaged(
        file,
        () -> {
          DataFileReader<GenericRecord> reader = openFile(path, length, hadoop);
          if (span.offset() > 0) {
            reader.seek(span.offset());
          }
          return new NumberedRows(
              file, span, () -> reader.hasNext() ? cells(reader.next()).toList() : null, reader);
        });
  }

  private static Stream<String> cells(GenericRecord row) {
    return row.getSchema().getFields().stream()
        .map(field -> text(row.get(field.pos()), field.schema()));
  }

  private static String text(@Nullable Object value, Schema type) {
    return switch (type.getType()) {
      case UNION -> text(value, type.getTypes().get(GenericData.get().resolveUnion(type, value)));
      case ARRAY ->
          CellValues.list(
              ((List<?>) requireNonNull(value))
                  .stream().map(item -> text(item, type.getElementType())));
      case RECORD -> struct((GenericRecord) requireNonNull(value));
      case INT, LONG -> whole(((Number) requireNonNull(value)).longValue(), type);
      case BYTES -> bytes(remaining((ByteBuffer) requireNonNull(value)), type);
      case FIXED -> bytes(((GenericFixed) requireNonNull(value)).bytes(), type);
      default -> Objects.toString(value, "");
    };
  }

  private static String struct(GenericRecord value) {
    Schema.Field name = value.getSchema().getField(CellValues.NAME);
    return name == null
        ? CellValues.list(cells(value))
        : text(value.get(name.pos()), name.schema());
  }

  private static String whole(long value, Schema type) {
    return switch (type.getLogicalType() == null ? "" : type.getLogicalType().getName()) {
      case "date" -> LocalDate.ofEpochDay(value).toString();
      case "timestamp-millis", "local-timestamp-millis" -> CellValues.time(value, 1_000);
      case "timestamp-micros", "local-timestamp-micros" -> CellValues.time(value, 1_000_000);
      default -> Long.toString(value);
    };
  }

  private static byte[] remaining(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  private static String bytes(byte[] value, Schema type) {
    return type.getLogicalType() instanceof LogicalTypes.Decimal decimal
        ? CellValues.decimal(value, decimal.getScale())
        : CellValues.bytes(value);
  }

  /** Hadoop's own adapter is built against its private copy of Avro. */
  private record Bytes(FSDataInputStream in, long length) implements SeekableInput {
    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long tell() throws IOException {
      return in.getPos();
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      return in.read(bytes, offset, count);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
