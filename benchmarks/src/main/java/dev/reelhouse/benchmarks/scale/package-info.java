/** The time and memory of a whole run on many generated ratings. */
@NullMarked
package dev.reelhouse.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
