/** Ratings and tags as the lines that the log, Kafka and Redis hold. */
@NullMarked
package dev.reelhouse.online.store.event;

import org.jspecify.annotations.NullMarked;
