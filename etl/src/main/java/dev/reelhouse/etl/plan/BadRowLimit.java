package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.file.Refusals;
import java.math.BigDecimal;

/** How many bad rows a file may have: up to a share of its rows, or up to a count. */
public record BadRowLimit(BigDecimal share, long count) {
  /** The bad rows that any non-zero share allows, so that a few typos do not fail a small file. */
  private static final int ALWAYS_ALLOWED = 10;

  /** Parses {@code --max-rejected}: "5%", "0.05" or "200". */
  public static BadRowLimit parse(String option) {
    if (option.matches("\\d{1,18}")) {
      return new BadRowLimit(BigDecimal.ZERO, Long.parseLong(option));
    }
    if (option.matches("(\\d*\\.)?\\d+%?")) {
      BigDecimal share =
          new BigDecimal(option.replace("%", "")).movePointLeft(option.endsWith("%") ? 2 : 0);
      if (share.compareTo(BigDecimal.ONE) <= 0) {
        return new BadRowLimit(share, share.signum() == 0 ? 0 : ALWAYS_ALLOWED);
      }
    }
    throw Refusals.option(
        "--max-rejected", option, "a share of the rows such as 5%, or a count such as 200");
  }

  /**
   * Returns whether {@code alike} rows with the same fault are within the limit. If they are more
   * than two and at least a tenth of the file, the fault is systematic, and the allowance for small
   * files does not apply.
   */
  public boolean excuses(long alike, long rows) {
    boolean isPattern = alike > 2 && alike * ALWAYS_ALLOWED >= rows;
    return alike
        <= (isPattern && share.signum() > 0
            ? share.multiply(BigDecimal.valueOf(rows)).longValue()
            : allowed(rows));
  }

  public long allowed(long rows) {
    return Math.max(count, share.multiply(BigDecimal.valueOf(rows)).longValue());
  }
}
