/** The sandbox's search server. */
@NullMarked
package dev.reelhouse.sandbox.search;

import org.jspecify.annotations.NullMarked;
