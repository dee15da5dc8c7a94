package dev.reelhouse.etl.read;

import dev.reelhouse.etl.file.Folders;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.mapred.FsInput;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads an Avro file with Avro's own library, since a Spark installation has no Avro source. */
public final class AvroRows implements RowReader {
  private static final Map<Schema.Type, DataType> PLAIN_TYPES =
      Map.of(
          Schema.Type.BOOLEAN, DataTypes.BooleanType,
          Schema.Type.INT, DataTypes.IntegerType,
          Schema.Type.LONG, DataTypes.LongType,
          Schema.Type.FLOAT, DataTypes.FloatType,
          Schema.Type.DOUBLE, DataTypes.DoubleType);

  private final StoredFile file;
  private final DataFileReader<GenericRecord> reader;
  private final long endLine;
  private long line;

  AvroRows(StoredFile file, Span span, Configuration hadoop) throws IOException {
    this.file = file;
    this.reader = open(file.path(), hadoop);
    this.line = span.firstLine();
    this.endLine = span.endLine();
    if (span.offset() > 0) {
      reader.seek(span.offset());
    }
  }

  /** Reads a file's columns, and a span for each block from the row count and size at its start. */
  public static StoredFile describe(String name, Path path, Configuration hadoop)
      throws IOException {
    long length = path.getFileSystem(hadoop).getFileStatus(path).getLen();
    try (DataFileReader<GenericRecord> reader = open(path, hadoop);
        FSDataInputStream in = Folders.open(path, hadoop)) {
      List<Span> spans = new ArrayList<>();
      BinaryDecoder numbers = DecoderFactory.get().directBinaryDecoder(in, null);
      for (long block = reader.previousSync(), line = 1; block < length; ) {
        in.seek(block);
        long rows = numbers.readLong();
        long size = numbers.readLong() + DataFileConstants.SYNC_SIZE;
        if (rows < 0 || rows > Integer.MAX_VALUE || size < 0 || size > length - in.getPos()) {
          throw new EOFException();
        }
        spans.add(new Span(block, line, line + rows));
        line += rows;
        block = in.getPos() + size;
      }
      StructType columns =
          new StructType(
              columns("", reader.getSchema())
                  .limit(Limits.COLUMNS + 1L)
                  .toArray(StructField[]::new));
      return new StoredFile(
          name,
          path,
          Format.AVRO,
          length,
          spans,
          StoredFile.Encoding.NONE,
          columns.json(),
          List.of(columns.fieldNames()));
    }
  }

  @Override
  public @Nullable RawRow next() {
    if (line >= endLine
        || (endLine == Long.MAX_VALUE && !Refusals.unlessDamaged(file.name(), reader::hasNext))) {
      return null;
    }
    return Refusals.unlessDamaged(
        file.name(),
        () -> {
          GenericRecord row = reader.next();
          return new RawRow(
              line++, null, file.keys().stream().map(key -> cell(row, key)).toList(), null);
        });
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Opens the file with the plain generic reader, which instantiates no class the file names. */
  private static DataFileReader<GenericRecord> open(Path path, Configuration hadoop)
      throws IOException {
    return new DataFileReader<>(
        new FsInput(path, hadoop),
        new GenericDatumReader<>(null, null, new GenericData().setFastReaderEnabled(false)));
  }

  /** Returns a record's fields, with those of an inner record named like "user.id". */
  private static Stream<StructField> columns(String prefix, Schema record) {
    return record.getFields().stream()
        .flatMap(
            field ->
                branches(field.schema()).stream()
                    .filter(
                        type ->
                            type.getType() == Schema.Type.RECORD
                                && StringUtils.countMatches(prefix, '.') < Limits.JSON_DEPTH)
                    .findFirst()
                    .map(inner -> columns(prefix + field.name() + ".", inner))
                    .orElseGet(
                        () ->
                            Stream.of(
                                DataTypes.createStructField(
                                    prefix + field.name(), sparkType(field.schema()), true))));
  }

  /** Returns the types that a value may have, apart from NULL. */
  private static List<Schema> branches(Schema type) {
    return (type.isUnion() ? type.getTypes() : List.of(type))
        .stream().filter(branch -> branch.getType() != Schema.Type.NULL).toList();
  }

  private static DataType sparkType(Schema given) {
    if (branches(given).size() != 1) {
      return DataTypes.StringType;
    }
    Schema type = branches(given).get(0);
    if (type.getType() == Schema.Type.ARRAY) {
      return DataTypes.createArrayType(sparkType(type.getElementType()));
    }
    if (type.getLogicalType() instanceof LogicalTypes.Decimal decimal
        && decimal.getPrecision() <= DecimalType.MAX_PRECISION()) {
      return DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale());
    }
    if (type.getType() == Schema.Type.INT || type.getType() == Schema.Type.LONG) {
      Object example = whole(0, type);
      if (!(example instanceof Long)) {
        return example instanceof Instant ? DataTypes.TimestampType : DataTypes.DateType;
      }
    }
    return PLAIN_TYPES.getOrDefault(type.getType(), DataTypes.StringType);
  }

  private static @Nullable Object cell(GenericRecord row, String key) {
    int dot = key.indexOf('.');
    Schema.Field field = row.getSchema().getField(dot < 0 ? key : key.substring(0, dot));
    if (field == null || dot < 0) {
      return field == null ? null : cell(row.get(field.pos()), field.schema());
    }
    return row.get(field.pos()) instanceof GenericRecord inner
        ? cell(inner, key.substring(dot + 1))
        : null;
  }

  private static @Nullable Object cell(@Nullable Object value, Schema type) {
    if (value == null) {
      return null;
    }
    return switch (type.getType()) {
      case UNION -> cell(value, type.getTypes().get(GenericData.get().resolveUnion(type, value)));
      case ARRAY ->
          CellText.items(((List<?>) value).stream().map(item -> cell(item, type.getElementType())));
      case RECORD ->
          CellText.items(
              type.getFields().stream()
                  .filter(field -> type.getField("name") == null || field.name().equals("name"))
                  .map(field -> cell((GenericRecord) value, field.name())));
      case INT, LONG -> whole(((Number) value).longValue(), type);
      case FLOAT -> Numbers.widen((Float) value);
      case DOUBLE -> value;
      case BYTES ->
          bytes(Arrays.copyOf(((ByteBuffer) value).array(), ((ByteBuffer) value).limit()), type);
      case FIXED -> bytes(((GenericFixed) value).bytes(), type);
      default -> value.toString();
    };
  }

  private static Object whole(long value, Schema type) {
    return switch (String.valueOf(type.getProp("logicalType")).replace("local-", "")) {
      case "date" -> LocalDate.ofEpochDay(value);
      case "timestamp-millis" -> Instant.ofEpochMilli(value);
      case "timestamp-micros" -> Instant.EPOCH.plus(value, ChronoUnit.MICROS);
      case "timestamp-nanos" -> Instant.EPOCH.plusNanos(value);
      default -> value;
    };
  }

  private static String bytes(byte[] value, Schema type) {
    return type.getLogicalType() instanceof LogicalTypes.Decimal decimal
        ? new BigDecimal(new BigInteger(value), decimal.getScale()).toString()
        : CellText.ofBytes(value);
  }
}
