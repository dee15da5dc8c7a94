/** Rows as plain values, and as an aligned table, CSV or JSON. */
@NullMarked
package dev.reelhouse.reporting.rows;

import org.jspecify.annotations.NullMarked;
