/** Blind accuracy: Reelhouse gets only training rows, and is scored by independent code. */
@NullMarked
package dev.reelhouse.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
