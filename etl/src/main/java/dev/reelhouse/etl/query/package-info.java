/** Copies a Hive table or a database query to scratch files, which are then loaded as usual. */
@NullMarked
package dev.reelhouse.etl.query;

import org.jspecify.annotations.NullMarked;
