package dev.reelhouse.etl.format.records;

import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** A file of rows whose cells have names, at a place that executors can read. */
public interface Records extends Serializable {
  List<String> names();

  /** Parts that can be read side by side, and together hold each row once. */
  List<Span> spans();

  /** Each row has a cell for each name, as text. */
  RowReader open(Span span, Configuration hadoop) throws IOException;
}
