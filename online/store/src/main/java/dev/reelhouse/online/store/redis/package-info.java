/** Each user's latest ratings, in Redis. */
@NullMarked
package dev.reelhouse.online.store.redis;

import org.jspecify.annotations.NullMarked;
