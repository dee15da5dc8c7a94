/** Writes checked rows into the base tables, in the place of the stored ones or beside them. */
@NullMarked
package dev.reelhouse.etl.stage;

import org.jspecify.annotations.NullMarked;
