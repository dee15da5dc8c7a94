/** The state of the stores, and the metrics for Prometheus. */
@NullMarked
package dev.reelhouse.online.server.health;

import org.jspecify.annotations.NullMarked;
