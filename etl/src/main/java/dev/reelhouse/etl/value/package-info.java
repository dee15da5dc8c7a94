/** Parses the numbers, ratings, dates, lists and text in cells. */
@NullMarked
package dev.reelhouse.etl.value;

import org.jspecify.annotations.NullMarked;
