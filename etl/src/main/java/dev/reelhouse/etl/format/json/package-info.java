/** JSON lines: one object on each line. */
@NullMarked
package dev.reelhouse.etl.format.json;

import org.jspecify.annotations.NullMarked;
