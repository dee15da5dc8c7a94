/**
 * Blind accuracy: the product gets only training rows, and is scored by code that it does not
 * share.
 */
@NullMarked
package dev.reelhouse.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
