package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a list.
 *
 * @param score higher is better; comparable only within one list
 * @param becauseMovieId the rated movie that adds most to the score; null if none adds to it
 */
public record Suggestion(long movieId, double score, @Nullable Long becauseMovieId)
    implements Serializable {}
