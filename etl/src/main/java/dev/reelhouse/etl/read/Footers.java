package dev.reelhouse.etl.read;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.execution.datasources.orc.OrcUtils;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Reads the columns and the spans of a Parquet or ORC file. A span is a row group or a stripe, and
 * its offset is the one that Spark uses to assign it to a task.
 */
public final class Footers {
  /** Column comments that mark types which Spark's own type does not describe fully. */
  static final String UUID_BYTES = "uuid";

  static final String NANOSECONDS = "nanoseconds";
  static final String WALL_CLOCK = "wall clock";
  static final String UNREADABLE = "unreadable";

  private Footers() {}

  public static StoredFile ofParquet(String name, Path path, Configuration hadoop)
      throws IOException {
    HadoopInputFile file = HadoopInputFile.fromPath(path, hadoop);
    try (ParquetFileReader reader =
        ParquetFileReader.open(file, HadoopReadOptions.builder(hadoop).build())) {
      List<Span> spans = new ArrayList<>();
      reader
          .getRowGroups()
          .forEach(
              group ->
                  add(
                      spans,
                      group.getStartingPos() + group.getCompressedSize() / 2,
                      group.getRowCount()));
      ParquetToSparkSchemaConverter types = new ParquetToSparkSchemaConverter(new SQLConf());
      StructField[] columns =
          reader.getFileMetaData().getSchema().getFields().stream()
              .map(type -> column(type, types))
              .toArray(StructField[]::new);
      return stored(name, path, Format.PARQUET, file.getLength(), spans, new StructType(columns));
    } catch (IOException | RuntimeException e) {
      throw new IOException("its Parquet footer cannot be read", e);
    }
  }

  public static StoredFile ofOrc(String name, Path path, Configuration hadoop) throws IOException {
    try (Reader reader = OrcFile.createReader(path, OrcFile.readerOptions(hadoop))) {
      if (reader
          .getSchema()
          .getFieldNames()
          .containsAll(List.of("operation", "originalTransaction", "row"))) {
        throw Refusals.transactional(name);
      }
      List<Span> spans = new ArrayList<>();
      reader
          .getStripes()
          .forEach(stripe -> add(spans, stripe.getOffset(), stripe.getNumberOfRows()));
      return stored(
          name,
          path,
          Format.ORC,
          reader.getContentLength(),
          spans,
          (StructType) column("", reader.getSchema()).dataType());
    }
  }

  private static StructField column(Type type, ParquetToSparkSchemaConverter types) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    Function<DataType, StructField> as =
        known -> DataTypes.createStructField(type.getName(), known, true);
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return as.apply(DataTypes.BinaryType).withComment(UUID_BYTES);
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation time
        && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS) {
      return as.apply(DataTypes.LongType).withComment(NANOSECONDS);
    }
    try {
      return as.apply(types.convert(new MessageType("row", type)).fields()[0].dataType());
    } catch (Exception unknownToSpark) {
      return as.apply(DataTypes.StringType).withComment(UNREADABLE);
    }
  }

  private static StructField column(String name, TypeDescription type) {
    Function<DataType, StructField> as = known -> DataTypes.createStructField(name, known, true);
    return switch (type.getCategory()) {
      case STRUCT ->
          as.apply(
              new StructType(
                  type.getFieldNames().stream()
                      .map(
                          inner ->
                              column(
                                  inner,
                                  type.getChildren().get(type.getFieldNames().indexOf(inner))))
                      .toArray(StructField[]::new)));
      case TIMESTAMP -> as.apply(DataTypes.TimestampType).withComment(WALL_CLOCK);
      case TIMESTAMP_INSTANT -> as.apply(DataTypes.TimestampType);
      case UNION -> as.apply(DataTypes.StringType).withComment(UNREADABLE);
      default ->
          as.apply(
              CharVarcharUtils.replaceCharVarcharWithString(
                  OrcUtils.toCatalystSchema(
                          TypeDescription.createStruct().addField("value", type.clone()))
                      .fields()[0]
                      .dataType()));
    };
  }

  private static void add(List<Span> spans, long offset, long rows) {
    long line = spans.isEmpty() ? 1 : spans.get(spans.size() - 1).endLine();
    spans.add(new Span(offset, line, line + rows));
  }

  private static StoredFile stored(
      String name, Path path, Format format, long length, List<Span> spans, StructType columns) {
    List<String> keys = TypedColumn.of(columns).stream().map(TypedColumn::name).toList();
    return new StoredFile(
        name, path, format, length, spans, StoredFile.Encoding.NONE, columns.json(), keys);
  }
}
