package dev.reelhouse.reporting.export;

import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** Exports each table as one Parquet file, whose footer names the run that made the table. */
public final class ParquetExport implements ExportFolder.Format {
  private static final String RUN_KEY = "reelhouse.runId";
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private final ExportFolder folder;

  public ParquetExport(ExportFolder folder) {
    this.folder = folder;
  }

  public void export(List<ExportedTable> tables, Progress progress) throws IOException {
    folder.replace(tables, this, progress);
  }

  @Override
  public String extension() {
    return ".parquet";
  }

  @Override
  public boolean isOurs(FileStatus file, ExportedTable table) {
    try {
      return new ParquetFiles(folder.fs().getConf())
          .footer(file)
          .getFileMetaData()
          .getKeyValueMetaData()
          .containsKey(RUN_KEY);
    } catch (UncheckedIOException unreadable) {
      throw unreadable;
    } catch (RuntimeException notParquet) {
      return false;
    }
  }

  @Override
  public void write(ExportedTable table, OutputStream out) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new StreamFile(out))
            .withType(table.schema())
            .withExtraMetaData(Map.of(RUN_KEY, table.version().runId()))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      table.forEach(
          row -> {
            try {
              writer.write(row);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** An open stream, as the file that Parquet's writer asks for. */
  private record StreamFile(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) throws IOException {
      FSDataOutputStream counted = new FSDataOutputStream(out, null);
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getPos();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) throws IOException {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
