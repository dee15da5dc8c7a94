package dev.reelhouse.modeling.model;

/** The inputs from which a model derives its default settings. */
public record Budget(long ratingCount, Effort effort, long seed) {
  /**
   * Returns the number of passes that visits {@code millionsVisited} million ratings in total,
   * clamped to the two bounds.
   */
  public int passes(int millionsVisited, int fewest, int most) {
    return (int) Math.max(fewest, Math.min(most, millionsVisited * 1_000_000L / ratingCount));
  }
}
