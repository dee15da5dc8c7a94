package dev.reelhouse.etl.format;

import java.io.Serializable;

/**
 * Why a row cannot be loaded.
 *
 * @param reason as {@code rejected_rows} shows it
 * @param doubted the guess that is probably wrong if many rows have this fault
 */
public record RowFault(String reason, Guess doubted) implements Serializable {
  /** Something that the loader detects. */
  public enum Guess {
    /** The row is wrong, whatever was detected. */
    NONE(""),
    LAYOUT("--separator and --columns"),
    ENCODING("--encoding"),
    DATE_FORMAT("--date-format"),
    RATING_SCALE(
        "--rating-scale or --no-rating (or --columns with weight in the place of rating, for counts)"),
    IDS("--text-ids (or --columns, if the ids are elsewhere)");

    private final String options;

    Guess(String options) {
      this.options = options;
    }

    /** What a user gives in its place. */
    public String options() {
      return options;
    }
  }

  /** The row's cells are not those that its columns need. */
  public static RowFault ofLayout(String reason) {
    return new RowFault(reason, Guess.LAYOUT);
  }
}
