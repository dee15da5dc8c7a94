/** Converts Parquet rows to plain values, and prints rows as an aligned table, CSV or JSON. */
@NullMarked
package dev.reelhouse.reporting.rows;

import org.jspecify.annotations.NullMarked;
