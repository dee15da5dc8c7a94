package dev.reelhouse.etl.format.json;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.format.text.SurveyedText;
import dev.reelhouse.etl.layout.LayoutDetector;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One JSON object on each line. The keys of the first lines are the columns. */
public final class JsonFormat implements FileFormat {
  private static final Pattern OBJECT = Pattern.compile("\\{[ \\t]*[\"'][^\\r\\n]*?[\"'][ \\t]*:");

  @Override
  public List<String> extensions() {
    return List.of("json", "jsonl", "ndjson");
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return OBJECT.matcher(SurveyedText.start(file)).lookingAt();
  }

  @Override
  public Head head(InputFile file, Overrides overrides, Scratch scratch) throws IOException {
    List<TextLine> lines = SurveyedText.firstLines(file, overrides);
    List<String> keys = JsonLine.keysOf(lines);
    if (keys.isEmpty()) {
      throw Refusals.file(
          file.name(),
          "its first lines are no whole JSON objects",
          "Write one object on each line, as with `jq -c`");
    }
    JsonLine parser = new JsonLine(keys, Optional.empty());
    return Head.of(file, keys, lines.stream().map(parser::row).toList());
  }

  @Override
  public Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    Columns found =
        new LayoutDetector(head(file, overrides, scratch), overrides).detect(table).columns();
    SurveyedText text = SurveyedText.of(file, overrides, scratch, spanBytes, line -> true);
    List<String> keys = JsonLine.keysOf(text.firstLines(scratch.hadoop()));
    return new JsonSource(
        text,
        keys.stream().limit(found.width()).toList(),
        found,
        overrides.columnsOf(table).isEmpty());
  }
}
