package dev.reelhouse.modeling.model;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.UserTraits;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.warehouse.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * The ratings and side data that a model may be fitted to.
 *
 * @param years the release year of each movie that has one
 * @param eligibility what may be in the lists that are scored
 * @param rawRatings whether {@code --raw-ratings} was given
 * @param scratch a folder that executors can reach, and that is removed after the run
 * @param progress receives the fraction of a fit that is done
 */
public record TrainingSet(
    RatingMatrix ratings,
    UserTraits userTraits,
    Traits movieTraits,
    Map<Long, Integer> years,
    Eligibility eligibility,
    boolean rawRatings,
    Path scratch,
    Progress progress) {

  /**
   * Returns the set for tuning: a part of the ratings, with its users. Tags are left out, since a
   * tag may have been given together with a validation row.
   */
  public TrainingSet forTuning(RatingMatrix part, UserTraits users) {
    return new TrainingSet(
        part,
        users,
        untaggedMovieTraits(),
        years,
        eligibility,
        rawRatings,
        scratch,
        Progress.SILENT);
  }

  /** Returns the movies' traits without tags, which is all that is known of an unwatched movie. */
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
