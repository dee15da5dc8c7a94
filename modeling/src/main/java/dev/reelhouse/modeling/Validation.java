package dev.reelhouse.modeling;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.warehouse.build.Split;
import java.util.SplittableRandom;

/**
 * Parts the training ratings for tuning, as the split has parted all ratings. A cut through time
 * holds out few rows of known users, so those who have none after it give a random fifth.
 *
 * @param cut under a split by time, the moment from which all ratings are held out
 * @param userShare the share of users that take part
 * @param heldOut which of the two parts this selects
 */
record Validation(Split split, long cut, double userShare, long seed, boolean heldOut)
    implements Ratings.Selection {
  /** A fifth is held out, as is usual. */
  private static final int FOLDS = 5;

  private static final long NO_CUT = Long.MAX_VALUE;

  /** Large data is tuned on a sample of users. Its size is a budget of time. */
  static Validation fittedPart(Split split, double trainRatio, RatingMatrix ratings, TrainOptions options) {
    double enough = options.effort().pick(300_000, 1_000_000, 2_000_000);
    long cut = split == Split.TIME ? cut(ratings.timeline(), trainRatio) : NO_CUT;
    return new Validation(split, cut, enough / ratings.count(), options.seed(), false);
  }

  Validation heldOutPart() {
    return new Validation(split, cut, userShare, seed, true);
  }

  @Override
  public History apply(History user) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + user.userId());
    if (random.nextDouble() >= userShare) {
      return History.blank(user.userId(), 0);
    }
    History early = user.filter(j -> user.times()[j] < cut);
    // Rounding at random lets users with fewer than five ratings count too.
    int fifth = (early.size() + random.nextInt(FOLDS)) / FOLDS;
    int wanted = early.size() < user.size() ? 0 : fifth;
    int held = Math.min(early.size() - 1, split == Split.LAST ? 1 : wanted);
    int[] order =
        new SeededRandom(random.nextLong())
            .byTime(split.isByUser() ? early.times() : new long[early.size()]);
    boolean[] isHeld = new boolean[order.length];
    for (int step = order.length - held; step < order.length; step++) {
      isHeld[order[step]] = true;
    }
    History part = early.filter(j -> isHeld[j] == heldOut);
    return heldOut ? part.plus(user.filter(j -> user.times()[j] >= cut)) : part;
  }

  /**
   * At the split's own ratio, so that a model must see as far ahead as in the test, within bounds
   * that leave enough rows on each side. None if so many ratings share a time that few would be left.
   */
  private static long cut(Timeline timeline, double trainRatio) {
    if (!timeline.isOrdered()) {
      return NO_CUT;
    }
    double share = Math.max(0.6, Math.min(0.9, trainRatio));
    long cut = timeline.quantile(share);
    return cut > timeline.quantile(share / 2) ? cut : NO_CUT;
  }
}
