/** What the benchmarks share: processes, Spark sessions and rounds. */
@NullMarked
package dev.reelhouse.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
