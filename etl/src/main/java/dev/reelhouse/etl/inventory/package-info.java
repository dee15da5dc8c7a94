/** Decides which file of the input holds which table, and lists the formats. */
@NullMarked
package dev.reelhouse.etl.inventory;

import org.jspecify.annotations.NullMarked;
