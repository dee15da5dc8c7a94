/** The text ids of the input, and the numbers that represent them in the tables. */
@NullMarked
package dev.reelhouse.warehouse.keys;

import org.jspecify.annotations.NullMarked;
