package dev.reelhouse.etl.format.blocks;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.text.SurveyedText;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Ratings in blocks, one for each movie, in one file or many. */
public final class BlockFormat implements FileFormat {
  private static final Pattern START =
      Pattern.compile("\\d+:[ \\t]*\\R+\\d+,\\d(\\.\\d)?(,|\\R|$)");

  @Override
  public List<String> extensions() {
    return List.of("txt");
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return START.matcher(SurveyedText.start(file)).lookingAt();
  }

  @Override
  public boolean comesInParts() {
    return true;
  }

  @Override
  public Head head(InputFile file, Overrides overrides, Scratch scratch) {
    return Head.of(file, BlockSource.COLUMNS.names(), List.of());
  }

  @Override
  public Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    if (table != Table.RATINGS) {
      throw Refusals.file(
          file.name(),
          "it holds blocks of ratings, not " + table,
          "Load it alone with --table ratings");
    }
    return new BlockSource(
        SurveyedText.of(file, overrides, scratch, spanBytes, BlockSource::startsBlock));
  }
}
