/** Copies of published tables, in MySQL or in CSV files for a spreadsheet. */
@NullMarked
package dev.reelhouse.reporting.export;

import org.jspecify.annotations.NullMarked;
