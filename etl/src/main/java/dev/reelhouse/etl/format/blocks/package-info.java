/** The Netflix Prize's text: a movie's id and a colon, then a line for each of its ratings. */
@NullMarked
package dev.reelhouse.etl.format.blocks;

import org.jspecify.annotations.NullMarked;
