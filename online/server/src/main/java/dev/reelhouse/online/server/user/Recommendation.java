package dev.reelhouse.online.server.user;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.movie.Card;
import org.jspecify.annotations.Nullable;

/**
 * A recommended movie, with the source that recommended it.
 *
 * @param because the id of the rated movie that contributed most to the recommendation
 */
public record Recommendation(
    @JsonUnwrapped Card movie,
    String source,
    @Nullable Long because,
    @Nullable String becauseTitle) {}
