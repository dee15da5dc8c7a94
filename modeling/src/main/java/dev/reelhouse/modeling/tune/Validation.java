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
 * Splits the training ratings into fitted and validation rows, the way that the test rows were
 * split off. Only the random split holds out a rating that has no time. The validation rows are:
 *
 * <ul>
 *   <li>{@code time}: those after a cut at the split's ratio, kept between 0.6 and 0.9, so new
 *       users and movies count. If known users gave under a third of those, the users with no
 *       rating after the cut give a random fifth of their ratings too.
 *   <li>{@code user-time}: each user's latest fifth.
 *   <li>{@code last}: each user's latest rating.
 *   <li>{@code random}: a random fifth of each user's ratings.
 * </ul>
 *
 * @param cut under a split by time, the moment from which all ratings are held out
 * @param byUser whether users with no rating after the cut have some of theirs held out
 * @param userShare the fraction of users that is sampled
 * @param heldOut true to select the validation rows, false to select the fitted rows
 */
record Validation(
    Split split, long cut, boolean byUser, double userShare, long seed, boolean heldOut)
    implements Ratings.Selection {
  /** A fifth is held out, as is usual. */
  private static final int FOLDS = 5;

  /**
   * The least share of the rows after the cut that must come from known users, for those rows to
   * suffice as validation rows. Set by judgement.
   */
  private static final double ENOUGH_OF_KNOWN_USERS = 1 / 3.0;

  private static final long NO_CUT = Long.MAX_VALUE;

  /**
   * Returns the selection of fitted rows. To bound the time, large data is tuned on a sample of
   * users, whose number of ratings depends on the effort.
   */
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
   * Returns the time of the cut. It uses the split's own ratio, so that a model predicts as far
   * ahead as in the test, within bounds that leave enough rows on each side. Returns {@code NO_CUT}
   * if there are no usable times, or so many equal ones that few rows would be left to fit.
   */
  private static long cut(Timeline timeline, double trainRatio) {
    if (!timeline.isOrdered()) {
      return NO_CUT;
    }
    double share = Math.max(0.6, Math.min(0.9, trainRatio));
    long cut = timeline.quantile(share);
    return cut > timeline.quantile(share / 2) ? cut : NO_CUT;
  }

  /** Returns the share of the ratings from the cut on whose user also rated before it. */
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
