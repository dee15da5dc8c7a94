package dev.reelhouse.modeling.model;

/** What a model sizes its default settings by. */
public record Budget(long ratingCount, Effort effort, long seed) {
  /** As many passes over the ratings as visit so many millions of them, within two bounds. */
  public int passes(int millionsVisited, int fewest, int most) {
    return (int) Math.max(fewest, Math.min(most, millionsVisited * 1_000_000L / ratingCount));
  }
}
