/**
 * The Kafka topics, client settings and offsets that the stream jobs share. It is not a public API.
 */
@NullMarked
package dev.reelhouse.online.topics;

import org.jspecify.annotations.NullMarked;
