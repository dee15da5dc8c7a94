package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.layout.Layout;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** A file of delimited text. */
record TextSource(SurveyedText text, Layout layout) implements Source {
  @Override
  public String name() {
    return text.name();
  }

  @Override
  public Columns columns() {
    return layout.columns();
  }

  @Override
  public boolean isHeaded() {
    return layout.headed();
  }

  @Override
  public List<Span> spans() {
    return text.spans();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return new TextRows(name(), text.open(span, hadoop), text.charset(), layout, span);
  }

  @Override
  public String describe() {
    return text.savedAs() + ", " + layout.describe();
  }
}
