/**
 * Makes sure that the ids of a catalogue of movies are those of the ratings, through links if need
 * be.
 */
@NullMarked
package dev.reelhouse.etl.catalogue;

import org.jspecify.annotations.NullMarked;
