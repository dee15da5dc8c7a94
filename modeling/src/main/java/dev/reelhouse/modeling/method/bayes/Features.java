package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.matrix.Timeline;
import dev.reelhouse.modeling.method.cold.ColdStart;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import java.util.List;

/**
 * The side data from which {@link LearnedPrior} predicts a user's or movie's row, before any rating
 * value is seen. It has an intercept and three centred groups:
 *
 * <ul>
 *   <li>the 64 commonest traits: genres, decade and tags of movies, and gender, age and occupation
 *       of users;
 *   <li>activity: the number of ratings, and when they began;
 *   <li>who rated what: the coordinates in {@link RatingPatterns}, two for each factor.
 * </ul>
 */
record Features(
    Blocks<Matrix> users, LearnedPrior userPrior, Matrix movies, LearnedPrior moviePrior)
    implements AutoCloseable {

  /** The number of singular vectors used for each factor. Tuned on validation rows. */
  private static final int PATTERNS_PER_FACTOR = 2;

  private static final int OF_ACTIVITY = 3;

  static Features of(TrainingSet data, int rank, SeededRandom noise) {
    RatingMatrix ratings = data.ratings();
    Ids ids = ratings.movieIds();
    int count = (int) Math.min(patterns(rank), Math.min(ratings.userCount(), ids.size()) / 2);
    RatingPatterns patterns = RatingPatterns.of(ratings, count, noise);
    Timeline timeline = ratings.timeline();
    List<String> ofMovies = data.movieTraits().commonest(ids, ColdStart.TRAITS);
    Matrix raw =
        join(
            data.movieTraits().indicators(ids, ofMovies),
            activity(ratings.movieCounts(), timeline.movieFirsts(), timeline),
            patterns.movies());
    Matrix movies = raw.minus(centre(raw.mean()));
    List<String> ofUsers = data.userTraits().commonest(ratings, ColdStart.TRAITS);
    Blocks<Matrix> users = ofUsers(data, ofUsers, patterns.basis(), patterns.scales());
    return new Features(
        users,
        new LearnedPrior(
            ratings.userCount(),
            Products.sum(users.collect(own -> own.gram(0))),
            new int[] {1, ofUsers.size(), OF_ACTIVITY, count}),
        movies,
        new LearnedPrior(
            ids.size(), movies.gram(0), new int[] {1, ofMovies.size(), OF_ACTIVITY, count}));
  }

  /** Returns the maximum number of features of a user or movie. */
  static int width(int rank) {
    return 1 + ColdStart.TRAITS + OF_ACTIVITY + patterns(rank);
  }

  @Override
  public void close() {
    users.close();
  }

  /** Returns the number of singular vectors to use, which is at least 32. */
  private static int patterns(int rank) {
    return Math.max(32, PATTERNS_PER_FACTOR * (rank + 1));
  }

  private static Blocks<Matrix> ofUsers(
      TrainingSet data, List<String> commonest, Matrix basis, float[] scales) {
    Timeline timeline = data.ratings().timeline();
    Blocks<Matrix> raw =
        data.ratings()
            .blocks()
            .map(
                data.userTraits().blocks(),
                (block, traits) ->
                    join(
                        traits.indicators(Ids.of(block.userIds()), commonest),
                        activity(block.counts(), block.firsts(), timeline),
                        RatingPatterns.ofUsers(block, basis, scales)));
    Matrix sums = Products.sum(raw.collect(own -> Matrix.ofColumn(own.mean()).times(own.rows())));
    float[] mean = centre(sums.times(1.0 / data.ratings().userCount()).column(0));
    return raw.map(own -> own.minus(mean)).cache();
  }

  private static Matrix join(Matrix traits, Matrix activity, Matrix patterns) {
    Matrix ones = new Matrix(traits.rows(), 0).withConstant(1);
    return ones.beside(traits).beside(activity).beside(patterns.unitRows());
  }

  /** Zeroes the intercept's mean, so that centring leaves the intercept at 1. */
  private static float[] centre(float[] mean) {
    mean[0] = 0;
    return mean;
  }

  /**
   * Returns the activity features. They include the time of the first rating, because a low count
   * means less for a movie that has only just come out.
   */
  private static Matrix activity(int[] counts, long[] firsts, Timeline timeline) {
    Matrix activity = new Matrix(counts.length, OF_ACTIVITY);
    for (int line = 0; line < counts.length; line++) {
      double before = timeline.shareBefore(firsts[line]);
      activity.set(line, 0, Math.log(counts[line]));
      activity.set(line, 1, before);
      activity.set(line, 2, Math.log(1.02 - before));
    }
    return activity;
  }
}
