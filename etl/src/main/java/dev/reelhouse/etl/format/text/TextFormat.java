package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Rows as lines of delimited text, in any encoding. */
public final class TextFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("csv", "tsv", "tab", "psv", "txt", "dat", "data");
  }

  /** Text has no mark of its own. What turns out to be no text is refused when it is read. */
  @Override
  public boolean recognises(InputFile file) {
    return true;
  }

  @Override
  public Optional<Table> tableByHeader(InputFile file, Overrides overrides, Configuration hadoop)
      throws IOException {
    return LayoutDetector.of(file, overrides).tableByHeader();
  }

  @Override
  public Optional<Table> tableByContent(
      InputFile file, Optional<Table> hint, Overrides overrides, Configuration hadoop)
      throws IOException {
    LayoutDetector lines = LayoutDetector.of(file, overrides);
    return lines.tableByHeader().or(() -> hint.filter(lines::fits)).or(lines::table);
  }

  @Override
  public Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    return TextSource.survey(file, table, overrides, scratch, spanBytes);
  }
}
