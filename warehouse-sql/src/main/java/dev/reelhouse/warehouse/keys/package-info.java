/** The text ids of the input, and the numbers that stand for them in the tables. */
@NullMarked
package dev.reelhouse.warehouse.keys;

import org.jspecify.annotations.NullMarked;
