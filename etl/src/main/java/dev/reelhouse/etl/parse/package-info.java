/** Turns one task's share of a file into typed rows, by the cleaning rules. */
@NullMarked
package dev.reelhouse.etl.parse;

import org.jspecify.annotations.NullMarked;
