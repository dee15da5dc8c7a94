/** All that differs between the Spark releases that Reelhouse runs on. One jar serves them all. */
@NullMarked
package dev.reelhouse.warehouse.compat;

import org.jspecify.annotations.NullMarked;
