package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/**
 * What a check measured.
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

  /** Equal but for the rounding that the order of a sum brings. NaN, from a NULL, never passes. */
  public boolean passed() {
    return Math.abs(measured - expected) <= 1e-12 * Math.max(1, Math.abs(expected));
  }

  public boolean blocks() {
    return enforced && !passed();
  }

  /** "passed", "warned" or "failed". */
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
