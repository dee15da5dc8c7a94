package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.warehouse.build.Split;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Parts the training ratings for tuning, as the split has parted all ratings. So only a random
 * split holds out a rating that has no time.
 *
 * @param cut under a split by time, the moment from which all ratings are held out
 * @param byUser whether the users who have no rating that late give some of theirs
 * @param userShare the share of users that take part
 * @param heldOut which of the two parts this selects
 */
record Validation(
    Split split, long cut, boolean byUser, double userShare, long seed, boolean heldOut)
    implements Ratings.Selection {
  /** A fifth is held out, as is usual. */
  private static final int FOLDS = 5;

  /** With less of the rows after a cut, those say too little about known users. By judgement. */
  private static final double ENOUGH_OF_KNOWN_USERS = 1 / 3.0;

  private static final long NO_CUT = Long.MAX_VALUE;

  /** Large data is tuned on a sample of users. Its size is a budget of time. */
  static Validation fittedPart(
      Split split, double trainRatio, RatingMatrix ratings, TrainOptions options) {
    double enough = options.effort().pick(300_000, 1_000_000, 2_000_000);
    long cut = split == Split.TIME ? cut(ratings.timeline(), trainRatio) : NO_CUT;
    boolean byUser = cut == NO_CUT || shareOfKnownUsers(ratings, cut) < ENOUGH_OF_KNOWN_USERS;
    Split possible = ratings.timeline().isOrdered() ? split : Split.RANDOM;
    return new Validation(possible, cut, byUser, enough / ratings.count(), options.seed(), false);
  }

  Validation heldOutPart() {
    return new Validation(split, cut, byUser, userShare, seed, true);
  }

  /** Whether a user is in the sample. */
  boolean takesPart(long userId) {
    return randomFor(userId).nextDouble() < userShare;
  }

  private SplittableRandom randomFor(long userId) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + userId);
  }

  @Override
  public History apply(History user) {
    SplittableRandom random = randomFor(user.userId());
    if (random.nextDouble() >= userShare) {
      return History.blank(user.userId(), 0);
    }
    IntPredicate isAlwaysFitted = j -> split != Split.RANDOM && user.times()[j] == History.UNTIMED;
    History part = part(user.filter(isAlwaysFitted.negate()), random);
    return heldOut ? part : part.plus(user.filter(isAlwaysFitted));
  }

  private History part(History user, SplittableRandom random) {
    History early = user.filter(j -> user.times()[j] < cut);
    // Rounding at random lets users with fewer than five ratings count too.
    int fifth = (early.size() + random.nextInt(FOLDS)) / FOLDS;
    int wanted = byUser && early.size() == user.size() ? fifth : 0;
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
   * that leave enough rows on each side. None if so many ratings share a time that few would be
   * left.
   */
  private static long cut(Timeline timeline, double trainRatio) {
    if (!timeline.isOrdered()) {
      return NO_CUT;
    }
    double share = Math.max(0.6, Math.min(0.9, trainRatio));
    long cut = timeline.quantile(share);
    return cut > timeline.quantile(share / 2) ? cut : NO_CUT;
  }

  /** Of the ratings from the cut on. */
  private static double shareOfKnownUsers(RatingMatrix ratings, long cut) {
    Timeline timeline = ratings.timeline();
    long ofNewUsers =
        ratings
            .blocks()
            .collect(
                block ->
                    block.byUser().stream()
                        .filter(user -> block.firsts()[user.index()] >= cut)
                        .mapToLong(MatrixLine::size)
                        .sum())
            .stream()
            .mapToLong(count -> count)
            .sum();
    return 1 - ofNewUsers / (timeline.count() * (1 - timeline.shareBefore(cut)));
  }
}
