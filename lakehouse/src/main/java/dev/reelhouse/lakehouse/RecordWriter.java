package dev.reelhouse.lakehouse;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.iceberg.Schema;
import org.apache.iceberg.data.Record;
import org.apache.iceberg.data.parquet.GenericParquetWriter;
import org.apache.iceberg.parquet.ParquetSchemaUtil;
import org.apache.iceberg.parquet.ParquetValueWriter;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Writes Iceberg's records to Parquet. Iceberg's own appender would turn the column name "user id"
 * into "user_x20id", and write no file for no rows.
 */
final class RecordWriter {
  private RecordWriter() {}

  static void write(Schema schema, Iterator<Record> rows, Path file, Configuration hadoop)
      throws IOException {
    MessageType type =
        new MessageType("table", fields(ParquetSchemaUtil.convert(schema, "table"), schema));
    ParquetValueWriter<Record> values = GenericParquetWriter.create(schema, type);
    ParquetProperties settings = ParquetProperties.builder().build();
    CompressionCodecFactory codecs = new CodecFactory(hadoop, settings.getPageSizeThreshold());
    BytesInputCompressor snappy = codecs.getCompressor(CompressionCodecName.SNAPPY);
    try (ParquetFileWriter out =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(file, hadoop),
            type,
            ParquetFileWriter.Mode.CREATE,
            TableCopy.ROW_GROUP_BYTES,
            0,
            null,
            settings)) {
      out.start();
      while (rows.hasNext()) {
        try (ColumnChunkPageWriteStore pages =
                new ColumnChunkPageWriteStore(
                    snappy,
                    type,
                    settings.getAllocator(),
                    settings.getColumnIndexTruncateLength());
            ColumnWriteStore columns = settings.newColumnWriteStore(type, pages)) {
          values.setColumnStore(columns);
          long count = 0;
          while (rows.hasNext()
              && (count % 100 != 0 || columns.getBufferedSize() < TableCopy.ROW_GROUP_BYTES)) {
            values.write(0, rows.next());
            columns.endRecord();
            count++;
          }
          out.startBlock(count);
          columns.flush();
          pages.flushToFileWriter(out);
          out.endBlock();
        }
      }
      out.end(Map.of());
    } finally {
      codecs.release();
    }
  }

  private static List<Type> fields(GroupType group, Schema schema) {
    return group.getFields().stream().map(field -> named(field, schema)).toList();
  }

  private static Type named(Type field, Schema schema) {
    if (field.getId() == null) {
      // The repeated level of a list or a map.
      return field.asGroupType().withNewFields(fields(field.asGroupType(), schema));
    }
    Types.Builder<?, ? extends Type> copy =
        field.isPrimitive()
            ? Types.primitive(field.asPrimitiveType().getPrimitiveTypeName(), field.getRepetition())
                .length(field.asPrimitiveType().getTypeLength())
            : Types.buildGroup(field.getRepetition())
                .addFields(fields(field.asGroupType(), schema).toArray(Type[]::new));
    int id = field.getId().intValue();
    copy.as(field.getLogicalTypeAnnotation());
    copy.id(id);
    return copy.named(schema.findField(id).name());
  }
}
