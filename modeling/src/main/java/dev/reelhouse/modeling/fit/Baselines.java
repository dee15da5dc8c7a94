package dev.reelhouse.modeling.fit;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;

/** The models that any other has to beat. */
public final class Baselines {
  /** A bias is averaged as if there were so many more ratings that show none. */
  private static final double DAMPING = 5;

  private static final int SWEEPS = 4;

  private Baselines() {}

  /** The global mean, for every pair. */
  public static Scorer mean(RatingMatrix ratings) {
    return new Scorer(
        ratings.mean(),
        ratings.scale(),
        Factors.zeros(ratings.userIds(), 0),
        Factors.zeros(ratings.movieIds(), 0));
  }

  /** The mean and damped biases, each side fitted in turn to what the other leaves. */
  public static Scorer bias(RatingMatrix ratings) {
    Matrix users = new Matrix(ratings.users().size(), 1);
    Matrix movies = new Matrix(ratings.movies().size(), 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      movies = biases(ratings.movies(), ratings.mean(), users.column(0));
      users = biases(ratings.users(), ratings.mean(), movies.column(0));
    }
    return new Scorer(
        ratings.mean(),
        ratings.scale(),
        Factors.ofRows(ratings.userIds(), users),
        Factors.ofRows(ratings.movieIds(), movies));
  }

  /** The most rated movies first, for everyone. A score is the share of users who rated it. */
  public static Ranker popularity(RatingMatrix ratings) {
    Factors movies = Factors.zeros(ratings.movieIds(), 0);
    for (int movie = 0; movie < movies.ids().size(); movie++) {
      movies.biases()[movie] = (float) ratings.movies().counts()[movie] / ratings.users().size();
    }
    return new Ranker(
        movies, new Feedback.Implicit(ratings.scale()), Neighbours.none(movies.ids().size()));
  }

  private static Matrix biases(Side side, double mean, float[] otherBiases) {
    return side.solve(
        1,
        line -> {
          double sum = 0;
          for (int j = 0; j < line.size(); j++) {
            sum += line.ratings()[j] - mean - otherBiases[line.others()[j]];
          }
          return new float[] {(float) (sum / (line.size() + DAMPING))};
        });
  }
}
