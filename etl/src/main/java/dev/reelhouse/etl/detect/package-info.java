/**
 * Builds the load plan: which file holds which table, and how its values are written.
 *
 * <p>Columns are detected from a file's first 200 lines, and the encoding and rating scale from all
 * rows. Everything else uses a sample of about 20,000 rows from across the source. Ambiguous input
 * is refused, with the options that would resolve it.
 */
@NullMarked
package dev.reelhouse.etl.detect;

import org.jspecify.annotations.NullMarked;
