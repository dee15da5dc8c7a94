/** Ratings in blocks of users, and the passes over them that every method is built from. */
@NullMarked
package dev.reelhouse.modeling.matrix;

import org.jspecify.annotations.NullMarked;
