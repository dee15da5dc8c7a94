package dev.reelhouse.etl.format.json;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.text.SurveyedText;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * A file of JSON lines.
 *
 * @param found what the keys of its first lines mean
 * @param isHeaded whether they were detected, so that keys which come later may fill other fields
 */
record JsonSource(SurveyedText text, List<String> keys, Columns found, boolean isHeaded)
    implements Source {
  @Override
  public String name() {
    return text.name();
  }

  /** With a place for each field that only later objects may have. */
  @Override
  public Columns columns() {
    Columns all = found;
    for (Field field : found.table().fields()) {
      if (isHeaded && !found.has(field) && !found.table().required().contains(field)) {
        all = all.plus(all.width(), field, "");
      }
    }
    return all;
  }

  @Override
  public List<Span> spans() {
    return text.spans();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return text.rows(span, hadoop, new JsonLine(keys, Optional.of(columns()))::row);
  }

  @Override
  public String describe() {
    return text.savedAs() + ", JSON lines, " + found.describe();
  }
}
