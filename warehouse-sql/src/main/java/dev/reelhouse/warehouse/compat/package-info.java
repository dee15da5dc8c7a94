/** Isolates the differences between the supported Spark releases, so one jar runs on them all. */
@NullMarked
package dev.reelhouse.warehouse.compat;

import org.jspecify.annotations.NullMarked;
