package dev.reelhouse.etl.format.parquet;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.NumberedRows;
import dev.reelhouse.etl.format.records.Records;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** A Parquet file. The offset of a span is the index of its row group. */
record ParquetRecords(String file, Path path, List<String> names, List<Span> spans)
    implements Records {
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
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    ParquetFileReader reader = openFile(file, path, hadoop);
    return new NumberedRows(file, span, new RowGroups(reader, (int) span.offset()), reader);
  }

  private static final class RowGroups implements NumberedRows.Decoder {
    private final ParquetFileReader reader;
    private final MessageType schema;
    private @Nullable RecordReader<Group> records;
    private int nextGroup;
    private long left;

    RowGroups(ParquetFileReader reader, int first) {
      this.reader = reader;
      this.schema = reader.getFileMetaData().getSchema();
      this.nextGroup = first;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
      for (; left <= 0; nextGroup++) {
        if (nextGroup == reader.getRowGroups().size()) {
          return null;
        }
        left = reader.getRowGroups().get(nextGroup).getRowCount();
        if (left > 0) {
          records =
              new ColumnIOFactory()
                  .getColumnIO(schema)
                  .getRecordReader(
                      reader.readRowGroup(nextGroup), new GroupRecordConverter(schema));
        }
      }
      left--;
      Group row = requireNonNull(records).read();
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < schema.getFieldCount(); column++) {
        cells.add(ParquetText.of(row, column));
      }
      return cells;
    }
  }
}
