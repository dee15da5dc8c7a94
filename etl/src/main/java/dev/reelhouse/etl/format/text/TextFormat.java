package dev.reelhouse.etl.format.text;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.layout.LayoutDetector;
import java.io.IOException;
import java.util.List;

/** Rows as lines of delimited text, in any encoding. */
public final class TextFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("csv", "tsv", "tab", "psv", "txt", "dat", "data", "inter", "item", "user");
  }

  /** Text has no mark of its own. What turns out to be no text is refused when it is read. */
  @Override
  public boolean recognises(InputFile file) {
    return true;
  }

  @Override
  public Head head(InputFile file, Overrides overrides, Scratch scratch) throws IOException {
    return Head.of(file, SurveyedText.firstLines(file, overrides));
  }

  @Override
  public Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    // A file of the wrong kind is refused before all of it is read.
    new LayoutDetector(head(file, overrides, scratch), overrides).detect(table);
    SurveyedText text = SurveyedText.of(file, overrides, scratch, spanBytes, line -> true);
    Head decoded = Head.of(file, text.firstLines(scratch.hadoop()));
    return new TextSource(text, new LayoutDetector(decoded, overrides).detect(table));
  }
}
