/** Parquet files, read as the cells that a CSV export of them would hold. */
@NullMarked
package dev.reelhouse.etl.format.parquet;

import org.jspecify.annotations.NullMarked;
