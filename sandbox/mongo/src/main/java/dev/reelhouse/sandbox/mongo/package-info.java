/** The sandbox's stand-in for MongoDB. */
@NullMarked
package dev.reelhouse.sandbox.mongo;

import org.jspecify.annotations.NullMarked;
