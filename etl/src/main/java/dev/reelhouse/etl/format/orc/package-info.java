/** ORC files, as Hive and Spark write them. */
@NullMarked
package dev.reelhouse.etl.format.orc;

import org.jspecify.annotations.NullMarked;
