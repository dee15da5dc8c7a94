package dev.reelhouse.lakehouse;

import static io.delta.kernel.internal.InternalScanFileUtils.getAddFileStatus;
import static io.delta.kernel.internal.util.Utils.singletonCloseableIterator;
import static io.delta.kernel.internal.util.Utils.toCloseableIterator;

import io.delta.kernel.Scan;
import io.delta.kernel.TableManager;
import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.defaults.internal.data.DefaultColumnarBatch;
import io.delta.kernel.defaults.internal.data.vector.DefaultConstantVector;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.internal.data.ScanStateRow;
import io.delta.kernel.types.BooleanType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetOutputFormat;

/** Copies a Delta Lake table to Parquet with Delta Kernel. */
final class DeltaCopy {
  private static final String NOT_PARQUET = " is not a Parquet file";

  private DeltaCopy() {}

  static void write(Path table, Path file, Configuration hadoop) throws IOException {
    Configuration settings = new Configuration(hadoop);
    settings.setInt(ParquetOutputFormat.BLOCK_SIZE, TableCopy.ROW_GROUP_BYTES);
    Engine engine = DefaultEngine.create(settings);
    Scan scan = TableManager.loadSnapshot(table.toString()).build(engine).getScanBuilder().build();
    Row state = scan.getScanState(engine);
    List<Row> files =
        new ArrayList<>(
            scan.getScanFiles(engine).flatMap(FilteredColumnarBatch::getRows).toInMemoryList());
    files.sort(Comparator.comparingLong(added -> getAddFileStatus(added).getModificationTime()));
    try (CloseableIterator<FilteredColumnarBatch> rows =
        singletonCloseableIterator(noRows(ScanStateRow.getLogicalSchema(state)))
            .combine(
                toCloseableIterator(files.iterator())
                    .flatMap(added -> read(engine, state, added)))) {
      engine.getParquetHandler().writeParquetFileAtomically(file.toString(), rows);
    }
  }

  private static CloseableIterator<FilteredColumnarBatch> read(Engine engine, Row state, Row file) {
    try {
      CloseableIterator<ColumnarBatch> stored =
          engine
              .getParquetHandler()
              .readParquetFiles(
                  singletonCloseableIterator(getAddFileStatus(file)),
                  ScanStateRow.getPhysicalDataReadSchema(state),
                  Optional.empty())
              .map(FileReadResult::getData);
      CloseableIterator<FilteredColumnarBatch> rows =
          Scan.transformPhysicalData(engine, state, file, stored);
      // Open the file here, so an error can name its path. Parquet's message has only an object id.
      if (!rows.hasNext()) {
        rows.close();
        return toCloseableIterator(Collections.emptyIterator());
      }
      return rows;
    } catch (RuntimeException e) {
      throw String.valueOf(e.getMessage()).contains(NOT_PARQUET)
          ? new IllegalStateException(getAddFileStatus(file).getPath() + NOT_PARQUET)
          : e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a batch of one unselected row. With no batch at all, Kernel would write no file. */
  private static FilteredColumnarBatch noRows(StructType schema) {
    ColumnVector[] nulls =
        schema.fields().stream()
            .map(field -> new DefaultConstantVector(field.getDataType(), 1, null))
            .toArray(ColumnVector[]::new);
    return new FilteredColumnarBatch(
        new DefaultColumnarBatch(1, schema, nulls),
        Optional.of(new DefaultConstantVector(BooleanType.BOOLEAN, 1, false)));
  }
}
