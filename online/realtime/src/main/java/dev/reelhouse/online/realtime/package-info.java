/** The Spark Structured Streaming job. It is not a public API. */
@NullMarked
package dev.reelhouse.online.realtime;

import org.jspecify.annotations.NullMarked;
