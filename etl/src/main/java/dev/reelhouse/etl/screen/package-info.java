/** Decides which rows are bad or superseded, and whether a file has too many bad ones. */
@NullMarked
package dev.reelhouse.etl.screen;

import org.jspecify.annotations.NullMarked;
