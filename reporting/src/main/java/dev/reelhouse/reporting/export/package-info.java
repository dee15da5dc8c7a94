/** Exports published tables to MySQL, PostgreSQL, Parquet files, or CSV files for a spreadsheet. */
@NullMarked
package dev.reelhouse.reporting.export;

import org.jspecify.annotations.NullMarked;
