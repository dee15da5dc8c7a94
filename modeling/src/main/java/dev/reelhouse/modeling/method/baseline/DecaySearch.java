package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Products;
import dev.reelhouse.warehouse.TimeSpan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rate of time decay at which the ten most popular movies best predict what users like
 * later. It evaluates six cuts in time. At each cut a rate scores its gain as a share of the best
 * rate's, so all cuts count equally, and a blockbuster released at one of them cannot decide alone.
 */
final class DecaySearch implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The shares of the ratings that come before each cut. */
  private static final double[] CUTS = {0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

  private static final int LENGTH = 10;

  private final Ids movies;
  private final RatingScale scale;
  private final double[] halvings;
  private final long earliest;
  private final long[] cuts;

  private DecaySearch(RatingMatrix ratings, double[] halvings) {
    this.movies = ratings.movieIds();
    this.scale = ratings.scale();
    this.halvings = halvings;
    this.earliest = ratings.timeline().quantile(0);
    this.cuts = Arrays.stream(CUTS).mapToLong(ratings.timeline()::quantile).toArray();
  }

  /** Returns the best of the given numbers of halvings. The ratings must have an order in time. */
  static double best(RatingMatrix ratings, double[] halvings) {
    DecaySearch search = new DecaySearch(ratings, halvings);
    Matrix sums = Products.sum(ratings.ratings().blocks().collect(search::sums));
    double[] shares = new double[halvings.length];
    for (int cut = 0; cut < CUTS.length; cut++) {
      double[] gains = search.gains(sums, cut);
      double best = Arrays.stream(gains).reduce(Double.MIN_NORMAL, Math::max);
      Arrays.setAll(shares, rate -> shares[rate] + gains[rate] / best);
    }
    return halvings[
        IntStream.range(0, halvings.length)
            .boxed()
            .max(Comparator.comparingDouble(rate -> shares[rate]))
            .orElseThrow()];
  }

  /**
   * Returns a matrix with a column for each movie. Each cut has a row of popularity scores for each
   * decay rate, then a row of the likes after the cut.
   */
  private Matrix sums(List<History> users) {
    Matrix sums = new Matrix(cuts.length * (halvings.length + 1), movies.size());
    for (History user : users) {
      for (int cut = 0; cut < cuts.length; cut++) {
        add(user, cut, sums);
      }
    }
    return sums;
  }

  private void add(History user, int cut, Matrix sums) {
    int first = cut * (halvings.length + 1);
    long time = cuts[cut];
    History liked = user.filter(j -> user.times()[j] > time && scale.isLiked(user.ratings()[j]));
    for (long movieId : liked.movieIds()) {
      // As in nDCG, a user counts once, however many movies they like.
      sums.add(
          first + halvings.length, movies.indexOf(movieId), 1.0 / Math.min(LENGTH, liked.size()));
    }
    TimeSpan past = new TimeSpan(earliest, time);
    for (int j = 0; j < user.size(); j++) {
      if (user.times()[j] <= time) {
        int movie = movies.indexOf(user.movieIds()[j]);
        double age = Math.log(2) * past.age(user.times()[j]);
        for (int rate = 0; rate < halvings.length; rate++) {
          sums.add(first + rate, movie, Math.exp(-halvings[rate] * age));
        }
      }
    }
  }

  /**
   * Returns each decay rate's gain at a cut: the later likes of its top ten, discounted by rank.
   */
  private double[] gains(Matrix sums, int cut) {
    int first = cut * (halvings.length + 1);
    double[] gains = new double[halvings.length];
    for (int rate = 0; rate < gains.length; rate++) {
      Best top = new Best(LENGTH);
      for (int movie = 0; movie < movies.size(); movie++) {
        top.offer(movie, sums.get(first + rate, movie));
      }
      for (int place = 0; place < top.size(); place++) {
        gains[rate] += sums.get(first + halvings.length, top.index(place)) / Math.log(place + 2);
      }
    }
    return gains;
  }
}
