package dev.reelhouse.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;

/**
 * Reads Parquet files with one shared Hadoop configuration. Parquet's convenience methods would
 * parse Hadoop's XML files again for each file.
 */
public record ParquetFiles(Configuration hadoop) {
  /** Returns the total row count, read from the files' footers. */
  public long countRows(List<FileStatus> files) {
    return files.stream()
        .flatMap(file -> footer(file).getBlocks().stream())
        .mapToLong(BlockMetaData::getRowCount)
        .sum();
  }

  public ParquetMetadata footer(FileStatus file) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(file, hadoop), HadoopReadOptions.builder(hadoop).build())) {
      return reader.getFooter();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads the rows of a file.
   *
   * @param columns maps the file's schema to the columns to read. A column that the file lacks is
   *     NULL.
   */
  public void scan(
      Path file,
      UnaryOperator<MessageType> columns,
      FilterCompat.Filter filter,
      Consumer<Group> rows) {
    try (ParquetReader<Group> reader =
        new Groups(HadoopInputFile.fromPath(file, hadoop), columns).withFilter(filter).build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        rows.accept(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Groups extends ParquetReader.Builder<Group> {
    private final UnaryOperator<MessageType> columns;

    Groups(HadoopInputFile file, UnaryOperator<MessageType> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected ReadSupport<Group> getReadSupport() {
      return new GroupReadSupport() {
        @Override
        public ReadContext init(InitContext file) {
          return new ReadContext(columns.apply(file.getFileSchema()));
        }
      };
    }
  }
}
