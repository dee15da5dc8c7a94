/** Copies the rows of a Hive table or of a database aside, where they are loaded as files are. */
@NullMarked
package dev.reelhouse.etl.query;

import org.jspecify.annotations.NullMarked;
