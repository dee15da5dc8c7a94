package dev.reelhouse.lakehouse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.iceberg.FileScanTask;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.data.GenericDeleteFilter;
import org.apache.iceberg.data.GenericRecord;
import org.apache.iceberg.data.IdentityPartitionConverters;
import org.apache.iceberg.data.Record;
import org.apache.iceberg.formats.FormatModelRegistry;
import org.apache.iceberg.io.CloseableIterable;
import org.apache.iceberg.mapping.MappingUtil;
import org.apache.iceberg.mapping.NameMappingParser;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.TypeUtil;
import org.apache.iceberg.types.Types;
import org.apache.iceberg.util.PartitionUtil;

/** Copies an Iceberg table to Parquet through Iceberg's generic records. */
final class IcebergCopy {
  private IcebergCopy() {}

  static void write(Table table, Path file, Configuration hadoop) throws IOException {
    Schema schema =
        new Schema(table.schema().columns().stream().map(IcebergCopy::forSpark).toList());
    Record copy = GenericRecord.create(schema);
    List<FileScanTask> tasks = oldestFirst(table);
    Iterable<CloseableIterable<Record>> files =
        () -> tasks.stream().map(task -> read(table, task)).iterator();
    try (CloseableIterable<Record> rows =
        CloseableIterable.transform(CloseableIterable.concat(files), row -> fill(copy, row))) {
      RecordWriter.write(schema, rows.iterator(), file, hadoop);
    }
  }

  /** Copies a row's values, without any trailing columns that were read only to apply deletes. */
  private static Record fill(Record copy, Record row) {
    List<Types.NestedField> columns = copy.struct().fields();
    for (int i = 0; i < columns.size(); i++) {
      Object value = row.get(i);
      boolean text = value != null && columns.get(i).type() instanceof Types.StringType;
      copy.set(i, text ? String.valueOf(value) : value);
    }
    return copy;
  }

  private static List<FileScanTask> oldestFirst(Table table) throws IOException {
    List<FileScanTask> tasks = new ArrayList<>();
    try (CloseableIterable<FileScanTask> planned = table.newScan().planFiles()) {
      planned.forEach(tasks::add);
    }
    tasks.sort(
        Comparator.comparing((FileScanTask task) -> task.file().dataSequenceNumber())
            .thenComparing(task -> task.file().location()));
    return tasks;
  }

  /**
   * Reads one data file and applies its deletes. Avoids IcebergGenerics, which would match the
   * columns of an imported file by position.
   */
  private static CloseableIterable<Record> read(Table table, FileScanTask task) {
    String names = table.properties().get(TableProperties.DEFAULT_NAME_MAPPING);
    GenericDeleteFilter deletes =
        new GenericDeleteFilter(table.io(), task, table.schema(), table.schema());
    return deletes.filter(
        FormatModelRegistry.<Record, Object>readBuilder(
                task.file().format(), Record.class, table.io().newInputFile(task.file()))
            .project(deletes.requiredSchema())
            .idToConstant(
                PartitionUtil.constantsMap(task, IdentityPartitionConverters::convertConstant))
            .withNameMapping(
                names == null
                    ? MappingUtil.create(table.schema())
                    : NameMappingParser.fromJson(names))
            .build());
  }

  /** Converts a column to a type that Spark can read from Parquet, or throws if there is none. */
  private static Types.NestedField forSpark(Types.NestedField column) {
    Type type =
        switch (column.type().typeId()) {
          case UUID, TIME, UNKNOWN -> Types.StringType.get();
          case TIMESTAMP_NANO ->
              ((Types.TimestampNanoType) column.type()).shouldAdjustToUTC()
                  ? Types.TimestampType.withZone()
                  : Types.TimestampType.withoutZone();
          default -> column.type();
        };
    if (TypeUtil.find(type, IcebergCopy::isUnsupported) != null) {
      throw new UnsupportedOperationException(
          "column " + column.name() + " is of the type " + type);
    }
    return Types.NestedField.optional(column.fieldId(), column.name(), type);
  }

  private static boolean isUnsupported(Type type) {
    return switch (type.typeId()) {
      case UUID, TIME, TIMESTAMP_NANO, VARIANT, GEOMETRY, GEOGRAPHY -> true;
      default -> false;
    };
  }
}
