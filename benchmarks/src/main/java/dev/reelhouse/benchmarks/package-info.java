/**
 * Benchmarks. Most alternate between Reelhouse and a peer, which is another program that does the
 * same work, and print the ratio of their times.
 */
@NullMarked
package dev.reelhouse.benchmarks;

import org.jspecify.annotations.NullMarked;
