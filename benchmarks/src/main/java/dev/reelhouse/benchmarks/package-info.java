/** Benchmarks. Each runs Reelhouse and a peer in turn, and prints the ratio of their times. */
@NullMarked
package dev.reelhouse.benchmarks;

import org.jspecify.annotations.NullMarked;
