/**
 * Finds how each file is read, adds what its folders and other files give it, and cuts it into
 * chunks.
 */
@NullMarked
package dev.reelhouse.etl.plan;

import org.jspecify.annotations.NullMarked;
