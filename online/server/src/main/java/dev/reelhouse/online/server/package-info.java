/** The site's server. {@code Server} starts it, and connects it to the stores. */
@NullMarked
package dev.reelhouse.online.server;

import org.jspecify.annotations.NullMarked;
