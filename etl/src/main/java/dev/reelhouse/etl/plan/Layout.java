package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.value.Separator;
import java.io.Serializable;

/**
 * Where a file has its rows, and what their cells mean.
 *
 * @param firstLine the first line after any titles and header
 * @param headed whether the columns were found from a header
 * @param unnamedTail the number of empty cells that end the header; notes under them are ignored
 */
public record Layout(
    Separator separator, Columns columns, long firstLine, boolean headed, int unnamedTail)
    implements Serializable {

  public Layout with(Columns others) {
    return new Layout(separator, others, firstLine, headed, unnamedTail);
  }
}
