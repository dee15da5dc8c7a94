package dev.reelhouse.etl.format.parquet;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.records.BinaryFormat;
import dev.reelhouse.etl.format.records.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.Type;

/** Parquet files, with a span for each row group. */
public final class ParquetFormat extends BinaryFormat {
  public ParquetFormat() {
    super("Parquet");
  }

  /** Spark puts the name of the codec before the last ending. */
  @Override
  public List<String> extensions() {
    return List.of("parquet", "parq", "pq", "snappy", "zstd");
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("PAR1");
  }

  @Override
  protected Records open(String file, Path path, Configuration hadoop, long spanBytes)
      throws IOException {
    try (ParquetFileReader reader = ParquetRecords.openFile(file, path, hadoop)) {
      List<Span> spans = new ArrayList<>();
      long line = 1;
      for (BlockMetaData group : reader.getRowGroups()) {
        spans.add(new Span(spans.size(), line, line + group.getRowCount()));
        line += group.getRowCount();
      }
      List<String> names =
          reader.getFileMetaData().getSchema().getFields().stream().map(Type::getName).toList();
      return new ParquetRecords(file, path, names, List.copyOf(spans));
    }
  }
}
