package dev.reelhouse.etl.format.blocks;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.format.TextLine;
import dev.reelhouse.etl.format.text.SurveyedText;
import dev.reelhouse.etl.layout.Separator;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A file of blocks. Each span starts with one. */
record BlockSource(SurveyedText text) implements Source {
  static final Columns COLUMNS =
      Columns.of(
          Table.RATINGS, List.of(Field.MOVIE_ID, Field.USER_ID, Field.RATING, Field.TIMESTAMP));

  private static final Separator COMMA = new Separator(",");

  /** Also a damaged one, whose ratings must not go to the movie before it. */
  static boolean startsBlock(String line) {
    return line.indexOf(',') < 0 && line.indexOf(':') >= 0;
  }

  @Override
  public String name() {
    return text.name();
  }

  @Override
  public Columns columns() {
    return COLUMNS;
  }

  @Override
  public boolean isHeaded() {
    return true;
  }

  @Override
  public List<Span> spans() {
    return text.spans();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return text.rows(span, hadoop, new Lines()::row);
  }

  @Override
  public String describe() {
    return text.savedAs() + ", a block for each movie, userId rating timestamp";
  }

  /** Remembers the movie whose block it is in. */
  private static final class Lines {
    private String movie = "";

    @Nullable RawRow row(TextLine line) {
      String text = CellText.trim(line.text());
      if (startsBlock(text)) {
        movie = text.replaceFirst(":$", "");
        return null;
      }
      List<String> cells = COMMA.splitPlain(movie + "," + text).values();
      RowFault fault =
          cells.size() == COLUMNS.width() || cells.size() == COLUMNS.width() - 1
              ? null
              : new RowFault(
                  Wording.count(cells.size() - 1L, "field") + ", not 3", RowFault.Guess.NONE);
      return new RawRow(line.number(), text, cells, fault);
    }
  }
}
