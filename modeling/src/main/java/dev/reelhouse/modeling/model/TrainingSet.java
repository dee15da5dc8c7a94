package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.UserTraits;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * All that a model may be fitted to.
 *
 * @param years of release, by movie, where they are known
 * @param rawRatings whether {@code --raw-ratings} was given
 * @param scratch a folder that executors can reach, and that is removed after the run
 * @param progress hears what share of a fit is done
 */
public record TrainingSet(
    RatingMatrix ratings,
    UserTraits userTraits,
    Traits movieTraits,
    Map<Long, Integer> years,
    boolean rawRatings,
    Path scratch,
    Progress progress) {

  /**
   * For tuning: a part of the ratings with its users, and no tags, since one may come with a
   * held-out rating.
   */
  public TrainingSet forTuning(RatingMatrix part, UserTraits users) {
    return new TrainingSet(
        part, users, untaggedMovieTraits(), years, rawRatings, scratch, Progress.SILENT);
  }

  /** What is known of movies before anyone has seen them. */
  public Traits untaggedMovieTraits() {
    Map<Long, List<String>> untagged = new HashMap<>();
    movieTraits
        .byId()
        .forEach(
            (id, words) ->
                untagged.put(id, words.stream().filter(word -> !word.startsWith("tag:")).toList()));
    return new Traits(untagged);
  }
}
