package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.warehouse.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses {@link Format#BLOCKS}, the Netflix Prize format: a line such as "17:" is followed by that
 * movie's ratings.
 */
public final class MovieBlocks {
  public static final List<String> KEYS = List.of("movieId", "userId", "rating", "timestamp");

  private String movie = "";

  /**
   * Whether a line starts a block. A damaged one counts too, or its ratings would go to the
   * previous movie.
   */
  public static boolean startsBlock(String line) {
    return line.indexOf(',') < 0 && line.indexOf(':') >= 0;
  }

  @Nullable RawRow row(TextLine line) {
    String text = CellText.trim(line.text());
    if (startsBlock(text)) {
      movie = text.replaceFirst(":$", "");
      return null;
    }
    List<String> cells = new Separator(",").splitPlain(movie + "," + text).values();
    return cells.size() == KEYS.size() || cells.size() == KEYS.size() - 1
        ? new RawRow(line.number(), text, cells, null)
        : RawRow.faulty(line.number(), text, Wording.count(cells.size() - 1L, "field") + ", not 3");
  }
}
