package dev.reelhouse.online.server.user;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reelhouse.online.server.movie.Card;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a list.
 *
 * @param because the id of the rated movie that did most to bring it there
 */
public record Recommendation(
    @JsonUnwrapped Card movie,
    String source,
    @Nullable Long because,
    @Nullable String becauseTitle) {}
