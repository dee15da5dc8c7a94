package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.scoring.Traits;
import org.apache.hadoop.fs.Path;

/**
 * All that a model may be fitted to.
 *
 * @param rawRatings whether {@code --raw-ratings} was given
 * @param scratch a folder that executors can reach, and that is removed after the run
 */
public record TrainingSet(
    RatingMatrix ratings, Traits userTraits, Traits movieTraits, boolean rawRatings, Path scratch) {
  /** The same side data and options, for other ratings. */
  public TrainingSet with(RatingMatrix others) {
    return new TrainingSet(others, userTraits, movieTraits, rawRatings, scratch);
  }
}
