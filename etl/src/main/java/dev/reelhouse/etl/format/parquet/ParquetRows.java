package dev.reelhouse.etl.format.parquet;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The rows of the row groups in one span of a Parquet file. */
final class ParquetRows implements RowReader {
  private final String file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Span span;
  private @Nullable RecordReader<Group> records;
  private int nextGroup;
  private long groupEnd = 1;
  private long line;

  ParquetRows(String file, ParquetFileReader reader, Span span) {
    this.file = file;
    this.reader = reader;
    this.schema = reader.getFileMetaData().getSchema();
    this.span = span;
    this.line = span.firstLine();
  }

  static ParquetFileReader openFile(String name, Path path, Configuration hadoop)
      throws IOException {
    HadoopInputFile file = HadoopInputFile.fromPath(path, hadoop);
    try {
      return ParquetFileReader.open(
          file, HadoopReadOptions.builder(hadoop).usePageChecksumVerification().build());
    } catch (IOException | RuntimeException e) {
      throw Refusals.damaged(name, new IOException("its Parquet footer cannot be read", e));
    }
  }

  @Override
  public @Nullable RawRow next() {
    try {
      if (line >= span.endLine() || (line >= groupEnd && !openGroup())) {
        return null;
      }
      Group row = requireNonNull(records).read();
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < schema.getFieldCount(); column++) {
        cells.add(ParquetText.of(row, column));
      }
      return new RawRow(line++, String.join(",", cells), cells, null);
    } catch (IOException | RuntimeException e) {
      throw Refusals.damaged(file, e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Opens the row group that starts at the present line; false if the file ends there. */
  private boolean openGroup() throws IOException {
    while (groupEnd <= line && nextGroup < reader.getRowGroups().size()) {
      groupEnd += reader.getRowGroups().get(nextGroup++).getRowCount();
    }
    if (groupEnd <= line) {
      return false;
    }
    PageReadStore pages = reader.readRowGroup(nextGroup - 1);
    records =
        new ColumnIOFactory()
            .getColumnIO(schema)
            .getRecordReader(pages, new GroupRecordConverter(schema));
    return true;
  }
}
