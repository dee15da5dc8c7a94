/** Writes ratings and tags to the log that Flume tails. */
@NullMarked
package dev.reelhouse.online.server.log;

import org.jspecify.annotations.NullMarked;
