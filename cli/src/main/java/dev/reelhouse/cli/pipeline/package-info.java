/** Runs the steps that write, skips those that are up to date, and prints their summaries. */
@NullMarked
package dev.reelhouse.cli.pipeline;

import org.jspecify.annotations.NullMarked;
