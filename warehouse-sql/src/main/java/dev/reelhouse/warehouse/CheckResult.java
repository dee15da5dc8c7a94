package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/**
 * The result of one data check on a table: the measured and the expected value.
 *
 * @param enforced whether a failure stops the table from being published, or only warns
 * @param referenced for the check of a foreign key, the table that it refers to
 */
public record CheckResult(
    String table,
    String check,
    double measured,
    double expected,
    boolean enforced,
    @Nullable String referenced) {

  /**
   * Whether the values are equal, allowing for floating-point rounding in sums. NaN, which
   * represents a NULL, never passes.
   */
  public boolean passed() {
    return Math.abs(measured - expected) <= 1e-12 * Math.max(1, Math.abs(expected));
  }

  public boolean blocks() {
    return enforced && !passed();
  }

  /** Returns "passed", "warned" or "failed". */
  public String outcome() {
    if (passed()) {
      return "passed";
    }
    return enforced ? "failed" : "warned";
  }

  public String describe() {
    return table
        + ", check \""
        + check
        + "\": measured "
        + plain(measured)
        + ", expected "
        + plain(expected);
  }

  private static String plain(double value) {
    return Double.isFinite(value) ? Wording.plain(value) : "NULL";
  }
}
