package dev.reelhouse.warehouse.definition;

import org.jspecify.annotations.Nullable;

/** A data check that a table must pass before it is published. */
public sealed interface Check {
  String name();

  /** A count over the table's own rows that must be zero. A table's counts share one scan. */
  record Count(String name, String expression, boolean ofTheKey) implements Check {
    Count(String name, String expression) {
      this(name, expression, false);
    }
  }

  /**
   * A query that returns one row of {@code measured} and {@code expected}. If it is not enforced, a
   * mismatch is only a warning.
   *
   * @param referenced for a foreign key, the table that it refers to
   */
  record Query(String name, String sql, boolean enforced, @Nullable String referenced)
      implements Check {}
}
