package dev.reelhouse.etl.format.records;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.layout.Layout;
import dev.reelhouse.etl.layout.LayoutDetector;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Records whose columns are known.
 *
 * @param format its name, for the summary
 */
public record RecordSource(
    String name, String format, Records records, Columns columns, boolean isHeaded)
    implements Source {
  public static Head head(InputFile file, Records records, Scratch scratch) throws IOException {
    try (RowReader rows = records.open(Span.WHOLE_FILE, scratch.hadoop())) {
      return Head.of(file, records.names(), rows.next(Head.LINES));
    }
  }

  public static RecordSource of(
      String format, Head head, Records records, Table table, Overrides overrides) {
    Layout layout = new LayoutDetector(head, overrides).detect(table);
    return new RecordSource(head.file(), format, records, layout.columns(), layout.headed());
  }

  @Override
  public List<Span> spans() {
    return records.spans();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return records.open(span, hadoop);
  }

  @Override
  public String describe() {
    return format + ", " + columns.describe();
  }
}
