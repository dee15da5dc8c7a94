package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.online.store.event.RatingEvent;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One published version of the site's data, copied from the warehouse.
 *
 * @param version digits that sort by time
 * @param source a fingerprint that changes when a copied table changes, or the choice of what to
 *     copy
 * @param ratingPrecision null if the lists come from implicit feedback
 * @param listLength the places in user_recs and movie_recs; null if the edition does not say
 */
public record Edition(
    int format,
    String version,
    String source,
    RatingScale scale,
    @Nullable Double ratingPrecision,
    @Nullable Integer listLength)
    implements Serializable {
  /**
   * The version of the stored format. Increase it, and add a migration, whenever a change would
   * make existing readers misread the stores.
   */
  public static final int FORMAT = 3;

  private static final double HALF_STAR = 0.5;

  /**
   * Returns the lowest rating that the site accepts: half a star, even if the data set has only
   * whole stars, or the data set's minimum if that is lower.
   */
  public double lowestRating() {
    return Math.min(HALF_STAR, scale.min());
  }

  /** Returns the highest rating that the site accepts: 5, or the data set's maximum if higher. */
  public double highestRating() {
    return Math.max(5, scale.max());
  }

  /**
   * Reads an event's line.
   *
   * @throws IllegalArgumentException with the reason, if it is malformed or off the scale
   */
  public RatingEvent parse(String line) {
    RatingEvent event = RatingEvent.parse(line);
    if (event.rating() != null && !allows(event.rating())) {
      throw new IllegalArgumentException(
          "the rating is off the scale of " + lowestRating() + " to " + highestRating());
    }
    return event;
  }

  public boolean allows(double rating) {
    return rating >= lowestRating() && rating <= highestRating();
  }
}
