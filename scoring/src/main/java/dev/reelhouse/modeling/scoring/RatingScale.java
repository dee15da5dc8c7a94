package dev.reelhouse.modeling.scoring;

import java.io.Serializable;

/** The lowest and highest rating that a model was fitted to, and their standard deviation. */
public record RatingScale(double min, double max, double spread) implements Serializable {
  /**
   * The position on the scale from which a rating is liked: 4 of 5 stars, as is usual on MovieLens.
   */
  private static final double LIKED_FROM = 0.75;

  /**
   * An event's position on the scale: just above {@link #LIKED_FROM}, so that it is liked despite
   * rounding.
   */
  private static final double EVENT = 0.8;

  /** Returns the rating that a click, a play or a purchase counts as in a list. */
  public double ofEvent() {
    return min + EVENT * (max - min);
  }

  public double clip(double rating) {
    return Math.max(min, Math.min(max, rating));
  }

  /** Returns a rating's position on the scale, from 0 to 1. On a scale of one value it is 1. */
  public double share(double rating) {
    return max > min ? (clip(rating) - min) / (max - min) : 1;
  }

  /**
   * Returns a rating's vote for similar movies: from -1 at the bottom of the scale to 1 at the top.
   */
  public double leaning(double rating) {
    return 2 * share(rating) - 1;
  }

  /** Whether a rating is in the top quarter of the scale: 4 or more of 5, 8 or more of 10. */
  public boolean isLiked(double rating) {
    return share(rating) >= LIKED_FROM;
  }
}
