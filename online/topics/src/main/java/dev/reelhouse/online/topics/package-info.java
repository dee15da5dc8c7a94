/** What the stream jobs share about Kafka. It is no API for other programs. */
@NullMarked
package dev.reelhouse.online.topics;

import org.jspecify.annotations.NullMarked;
