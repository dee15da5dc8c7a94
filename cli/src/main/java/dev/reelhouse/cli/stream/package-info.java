/**
 * Starts the stream's two jobs and restarts them: as processes of the launcher, or as threads of a
 * driver that spark-submit has started.
 */
@NullMarked
package dev.reelhouse.cli.stream;

import org.jspecify.annotations.NullMarked;
