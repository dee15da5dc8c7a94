/**
 * Copies the current rows of a Delta Lake or Iceberg table to plain Parquet, through the format's
 * own library. Start at {@link TableCopy}, which {@code etl} calls by reflection.
 */
@NullMarked
package dev.reelhouse.lakehouse;

import org.jspecify.annotations.NullMarked;
