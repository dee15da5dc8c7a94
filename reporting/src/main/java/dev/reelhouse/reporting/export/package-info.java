/** Exports published tables to MySQL, or to CSV files for a spreadsheet. */
@NullMarked
package dev.reelhouse.reporting.export;

import org.jspecify.annotations.NullMarked;
