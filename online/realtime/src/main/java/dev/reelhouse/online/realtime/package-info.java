/** The Spark Structured Streaming job. It is no API for other programs. */
@NullMarked
package dev.reelhouse.online.realtime;

import org.jspecify.annotations.NullMarked;
