package dev.reelhouse.modeling;

import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import java.util.SplittableRandom;

/**
 * Parts the training ratings for tuning: a fifth of each user's ratings is held out. Every held-out
 * row thus has a known user, which a cut through time would seldom give.
 *
 * @param latest whether the fifth is the user's latest ratings, or drawn at random
 * @param userShare the share of users that take part
 * @param heldOut which of the two parts this selects
 */
record Validation(boolean latest, double userShare, long seed, boolean heldOut)
    implements Ratings.Selection {

  /** A fifth is held out, as is usual. */
  private static final int FOLDS = 5;

  /** Large data is tuned on a sample of users with about so many ratings. A budget of time. */
  private static final double ENOUGH_RATINGS = 1_000_000;

  static Validation fittedPart(boolean latest, long ratingCount, long seed) {
    return new Validation(latest, ENOUGH_RATINGS / ratingCount, seed, false);
  }

  Validation heldOutPart() {
    return new Validation(latest, userShare, seed, true);
  }

  @Override
  public History apply(History user) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + user.userId());
    if (random.nextDouble() >= userShare) {
      return History.blank(user.userId(), 0);
    }
    // Rounding at random lets users with fewer than five ratings count too.
    int held = Math.min(user.size() - 1, (user.size() + random.nextInt(FOLDS)) / FOLDS);
    long[] lots = random.longs(user.size()).toArray();
    History drawn = new History(user.userId(), user.movieIds(), user.ratings(), lots);
    int[] ages = (latest && user.isOrdered() ? user : drawn).ages();
    return user.filter(j -> (ages[j] < held) == heldOut);
  }
}
