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
 * Finds the pace of fading at which the top ten best foresee what users go on to like. It tries
 * several cuts through time. Each has an equal say, by every pace's share of the best one's gain,
 * or a hit that comes out at any one of them would decide it alone.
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

  /** The best of these numbers of halvings. The ratings must have an order in time. */
  static double best(RatingMatrix ratings, double[] halvings) {
    DecaySearch search = new DecaySearch(ratings, halvings);
    Matrix sums = Products.sum(ratings.ratings().blocks().collect(search::sums));
    double[] shares = new double[halvings.length];
    for (int cut = 0; cut < CUTS.length; cut++) {
      double[] gains = search.gains(sums, cut);
      double best = Arrays.stream(gains).reduce(Double.MIN_NORMAL, Math::max);
      Arrays.setAll(shares, pace -> shares[pace] + gains[pace] / best);
    }
    return halvings[
        IntStream.range(0, halvings.length)
            .boxed()
            .max(Comparator.comparingDouble(pace -> shares[pace]))
            .orElseThrow()];
  }

  /** For each cut, a row of the movies' scores at each pace, and one of their later likes. */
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
        for (int pace = 0; pace < halvings.length; pace++) {
          sums.add(first + pace, movie, Math.exp(-halvings[pace] * age));
        }
      }
    }
  }

  /** For each pace, the later likes of its top ten, discounted by place. */
  private double[] gains(Matrix sums, int cut) {
    int first = cut * (halvings.length + 1);
    double[] gains = new double[halvings.length];
    for (int pace = 0; pace < gains.length; pace++) {
      Best top = new Best(LENGTH);
      for (int movie = 0; movie < movies.size(); movie++) {
        top.offer(movie, sums.get(first + pace, movie));
      }
      for (int place = 0; place < top.size(); place++) {
        gains[pace] += sums.get(first + halvings.length, top.index(place)) / Math.log(place + 2);
      }
    }
    return gains;
  }
}
