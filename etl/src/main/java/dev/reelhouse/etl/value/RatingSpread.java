package dev.reelhouse.etl.value;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/** A histogram of the ratings' magnitudes, from which their scale is inferred. */
public final class RatingSpread implements Serializable {
  private static final long serialVersionUID = 1L;

  /** One count for each of {@link RatingRange#TOPS}, and a last for what is beyond them all. */
  private final long[] bands = new long[RatingRange.TOPS.size() + 1];

  private final RatingEnds ends = new RatingEnds();
  private long negative;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  public void add(double rating) {
    int band = 0;
    while (band < RatingRange.TOPS.size() && Math.abs(rating) > RatingRange.TOPS.get(band)) {
      band++;
    }
    bands[band]++;
    ends.add(rating);
    negative += rating < 0 ? 1 : 0;
    lowest = Math.min(lowest, rating);
    highest = Math.max(highest, rating);
  }

  public void addAll(RatingSpread other) {
    Arrays.setAll(bands, band -> bands[band] + other.bands[band]);
    ends.addAll(other.ends);
    negative += other.negative;
    lowest = Math.min(lowest, other.lowest);
    highest = Math.max(highest, other.highest);
  }

  public RatingEnds ends() {
    return ends;
  }

  /** Returns the range from the lowest rating to the highest. */
  public RatingRange range() {
    return new RatingRange(lowest, highest);
  }

  public boolean isWithin(RatingRange scale) {
    return lowest >= scale.low() && highest <= scale.high();
  }

  /**
   * Returns the narrowest usual scale that cuts off only outliers; empty if none does. Real ratings
   * fill the upper half of their scale, so those above the next narrower one are outliers if they
   * are at most a fifth. So is a single rating, unless it is on the common scale of 0 to 10.
   */
  public Optional<RatingRange> scale() {
    long inside = Arrays.stream(bands).sum();
    int band = bands.length - 1;
    while (band > 0 && areOutliers(bands[band], inside, band == 1)) {
      inside -= bands[band--];
    }
    if (band == RatingRange.TOPS.size()) {
      return Optional.empty();
    }
    int top = RatingRange.TOPS.get(band);
    return Optional.of(new RatingRange(areOutliers(negative, inside, false) ? 0 : -top, top));
  }

  private static boolean areOutliers(long count, long all, boolean oneMayCount) {
    return count * 5 <= all || (count == 1 && all > 1 && !oneMayCount);
  }
}
