/** What the formats share that store named cells, and not lines of text. */
@NullMarked
package dev.reelhouse.etl.format.records;

import org.jspecify.annotations.NullMarked;
