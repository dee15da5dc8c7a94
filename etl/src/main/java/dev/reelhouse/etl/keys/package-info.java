/**
 * Decides which ids are text, and keeps their numbers apart from one another and the same in every
 * load.
 */
@NullMarked
package dev.reelhouse.etl.keys;

import org.jspecify.annotations.NullMarked;
