package dev.reelhouse.etl.format.parquet;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A Parquet file. A row's number is its line. */
record ParquetSource(String name, Path path, Columns columns, List<Span> spans) implements Source {

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return new ParquetRows(name, ParquetRows.openFile(name, path, hadoop), span);
  }

  @Override
  public String describe() {
    return "Parquet, " + columns.describe();
  }
}
