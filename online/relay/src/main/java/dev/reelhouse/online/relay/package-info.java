/** The Kafka Streams job, and the small programs that `stream` and `status` run beside it. */
@NullMarked
package dev.reelhouse.online.relay;

import org.jspecify.annotations.NullMarked;
